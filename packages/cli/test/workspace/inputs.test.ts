import * as fs from "node:fs"
import { describe, expect, it } from "vitest"
import { json, manifest, shop } from "../support/Selection.js"
import { expectSamePlan, gantry } from "../support/Turbo.js"

const linked = (build: object) => {
  const made = shop({
    "turbo.json": json({ tasks: { build } }),
    "apps/web/own/a.js": "a",
    "assets/b.js": "b",
    "assets/deep/c.txt": "c",
  })
  const links = { inside: "../own", outside: "../../../assets", file: "../own/a.js", dangling: "gone" }
  for (const [name, target] of Object.entries(links)) fs.symlinkSync(target, made.path(`apps/web/src/${name}`))
  made.commit()
  return made
}

describe.skipIf(process.platform === "win32")("links among the inputs", () => {
  it.each([[undefined], [["**/*", "!own/**"]], [["src/**/*.js"]], [["$TURBO_DEFAULT$", "src/**"]]])(
    "are listed as Turborepo lists them, and an edit behind one changes the key, for %j",
    async (inputs) => {
      const { root, write } = linked({ inputs })
      await expectSamePlan(["web#build"], root)
      const key = async () => JSON.parse((await gantry(["run", "web#build", "--dry=json"], root)).stdout).tasks[0].hash
      const before = await key()
      write({ "assets/b.js": "edited" })
      expect(await key()).not.toBe(before)
    },
  )
})

it("gives the global inputs only to tasks that have a script", async () => {
  const { root } = shop({
    "turbo.json": json({
      futureFlags: { globalConfiguration: true },
      global: { inputs: ["base.json"] },
      tasks: { build: {} },
    }),
    "base.json": "{}",
    "libs/core/package.json": manifest("core", { scripts: {} }),
  })
  await expectSamePlan(["build"], root)
})

it("plans a root task as Turborepo does after a dry run, which leaves nothing behind", async () => {
  const { root, has } = shop({ "turbo.json": json({ tasks: { "//#build": {} } }), ".gitignore": ".turbo\n" })
  expect((await gantry(["run", "build", "--dry=json"], root)).code).toBe(0)
  expect(has(".gantry")).toBe(false)
  await expectSamePlan(["build"], root)
})

it("hashes the committed outputs beside explicit inputs, as Turborepo does", async () => {
  const outputs = ["gen/**", "!gen/not", "../../shared/made/**"]
  const { root, write, git } = shop({
    "turbo.json": json({
      tasks: { build: { inputs: ["src/**"], outputs }, test: { inputs: ["$TURBO_DEFAULT$", "!gen/**"], outputs } },
    }),
    ...Object.fromEntries(["apps/web/gen/a", "apps/web/gen/not", "shared/made/b"].map((name) => [name, ""])),
  })
  const key = async () => JSON.parse((await gantry(["run", "web#build", "--dry=json"], root)).stdout).tasks[0].hash
  const first = await key()
  write({ "apps/web/gen/new": "" })
  await expectSamePlan(["web#build", "web#test"], root)
  expect(await key()).toBe(first)
  git("add", "-A")
  const second = await key()
  write({ "apps/web/gen/a": "edited" })
  expect(new Set([first, second, await key()]).size).toBe(3)
})

it.each(["!**/test*", "!**/*.md", "!src/*", "!s*", "!**/tests/**"])(
  "beside the default inputs, %s leaves out what Turborepo does",
  async (exclusion) => {
    const files = ["src/testimonials/a.js", "src/test.js", "src/llms.md/route.js", "src/a.md", "src/tests/b.js"]
    const { root } = shop({
      "turbo.json": json({ tasks: { build: { inputs: ["$TURBO_DEFAULT$", exclusion] } } }),
      ...Object.fromEntries(files.map((path) => [`apps/web/${path}`, ""])),
    })
    await expectSamePlan(["web#build"], root)
  },
)
