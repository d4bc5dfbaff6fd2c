/** A workspace of four packages in a diamond, and runs of it that tell how they were answered. */
import * as fs from "node:fs"
import { join } from "node:path"
import { setTimeout } from "node:timers/promises"
import { json, manifest, monorepo, noting } from "../support/Monorepo.js"
import { project } from "../support/Project.js"

const build = (name, ...needs) => ({
  build: noting(
    name,
    `test ! -e src/broken && mkdir -p dist && cat src/* ${needs.map((need) => `../${need}/dist/out`).join(" ")} > dist/out && echo "$FLAVOUR" > dist/flavour && echo built ${name} && echo "warned by ${name}" >&2`,
  ),
})

export const NAMES = ["lib", "left", "right", "app"]

export const TURBO = {
  globalDependencies: ["shared.txt"],
  tasks: { build: { dependsOn: ["^build"], outputs: ["dist/**"], env: ["FLAVOUR", "MODE_*"] } },
}

export const checkout = (files = {}) => {
  const outside = project({})
  const made = monorepo(TURBO, {
    ...manifest("lib", build("lib")),
    ...manifest("left", build("left", "lib"), { dependencies: { lib: "*" } }),
    ...manifest("right", build("right", "lib"), { dependencies: { lib: "*" } }),
    ...manifest("app", build("app", "left", "right"), { dependencies: { left: "*", right: "*", types: "*" } }),
    "packages/types/package.json": json({ name: "types", version: "1.0.0" }),
    "packages/left/src/a.txt": "left\n",
    "packages/right/src/a.txt": "right\n",
    "shared.txt": "one\n",
    ...files,
  })
  made.commit()
  const at = (path) => join(made.root, path)
  const spied = join(outside.root, "looks")

  const go = async (line = "build", { env = {}, preload = "", ...options } = {}) => {
    made.write({ ran: "" })
    const own = {
      SPY_FILE: spied,
      XDG_CACHE_HOME: outside.root,
      NODE_OPTIONS: `--require ${join(import.meta.dirname, "spy.cjs")} ${preload}`,
    }
    const ended = await made.run(line.split(" "), { ...options, env: { ...own, ...env } })
    const looks = JSON.parse(fs.readFileSync(spied, "utf8"))
    return {
      ...ended,
      looks,
      ran: made.noted().sort(),
      replayed: !looks.some(([, path]) => path.endsWith("cli.bundle.cjs")),
      /** The packages whose entries were opened. */
      opened: NAMES.filter((name) =>
        looks.some(([call, path]) => call === "openSync" && path.includes(`/tasks/${name}-`)),
      ),
    }
  }
  return {
    ...made,
    at,
    go,
    userCache: outside.root,
    entries: (name) =>
      fs
        .readdirSync(at(".gantry/cache/v1/tasks"), { recursive: true })
        .filter((path) => path.startsWith(`${name}-`) && path.endsWith(".entry"))
        .sort()
        .map((path) => at(`.gantry/cache/v1/tasks/${path}`)),
    /** Repeats the line until it is replayed. A file is trusted only once it is a tick old, which may be two seconds. */
    settle: async (line = "build", options = {}) => {
      for (let tries = 0; tries < 12; tries++) {
        const ended = await go(line, options)
        if (ended.replayed) return ended
        if (tries > 2) await setTimeout(400)
      }
      throw new Error(`"${line}" is never replayed.`)
    },
  }
}

/** Without what differs from run to run, and from checkout to checkout. */
export const steady = (text, root) =>
  text
    .replaceAll(root, "<root>")
    .replace(/\b\d+(\.\d)?m?s\b/g, "<time>")
    .replace(/"(id|sha|timeSaved)": [^,\n]+/g, '"$1"')
