/** A committed workspace whose `app` has one script, and ways to audit it. */
import { spawnSync } from "node:child_process"
import * as fs from "node:fs"
import type { Options } from "../support/Bin.js"
import { BUILD, json, manifest, monorepo } from "../support/Monorepo.js"
import type { Files } from "../support/Project.js"

/** Whether strace is installed, and may trace here. */
export const canTrace = spawnSync("strace", ["-o", "/dev/null", "true"]).status === 0

export const audited = (build: string, files: Files = {}, turboJson: object = { tasks: { build: BUILD } }) => {
  const made = monorepo(turboJson, {
    ".gitignore": "node_modules\ndist\nran\n.turbo\n.env\nreports\n",
    "packages/lib/package.json": json({ name: "lib", scripts: { build: "mkdir -p dist && cat src/* > dist/out" } }),
    ...manifest("app", { build }),
    ...files,
  })
  made.commit()
  return {
    ...made,
    /** The report, with each finding also as one short line. */
    audit: async (line = "build", options?: Partial<Options>) => {
      const { code, stdout, stderr } = await made.run(["audit", ...line.split(" "), "--output=json"], options)
      if (stdout === "") throw new Error(stderr)
      const report = JSON.parse(stdout)
      const found = report.findings.map(({ task, kind, names }: never) => `${task} ${kind} ${String(names)}`)
      return { code, stderr, found: found.sort(), ...report }
    },
    /** The variables of a machine that has these programs alone. */
    having: (...programs: Array<string>) => {
      fs.mkdirSync(made.path("node_modules/only"), { recursive: true })
      for (const name of programs) {
        const found = spawnSync("sh", ["-c", `command -v ${name}`], { encoding: "utf8" }).stdout.trim()
        fs.symlinkSync(name === "node" ? process.execPath : found, made.path(`node_modules/only/${name}`))
      }
      return { PATH: made.path("node_modules/only") }
    },
  }
}
