/** A project in a temporary folder that is removed when the test ends. */
import * as fs from "node:fs"
import { tmpdir } from "node:os"
import { dirname, join } from "node:path"
import { onTestFinished } from "vitest"
import { type Options, repository, start } from "./Bin.js"

export type Files = Record<string, string | Uint8Array>

export const project = (files: Files = {}) => {
  const root = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "gantry-cli-")))
  // These hooks run last first, so the processes of a test end before its folder goes.
  onTestFinished(() => fs.rmSync(root, { recursive: true, force: true, maxRetries: 3 }))
  const path = (name: string) => join(root, name)
  const write = (more: Files) => {
    for (const [name, content] of Object.entries(more)) {
      fs.mkdirSync(dirname(path(name)), { recursive: true })
      fs.writeFileSync(path(name), content)
    }
  }
  write(files)
  const begin = (args: Array<string>, options: Partial<Options> = {}) =>
    start(args, { ...options, cwd: path(options.cwd ?? ".") })
  return {
    root,
    path,
    write,
    read: (name: string) => fs.readFileSync(path(name), "utf8"),
    has: (name: string) => fs.existsSync(path(name)),
    /** Installs `gantry`, or a package that it depends on, as a link. */
    link: (...names: Array<string>) => {
      fs.mkdirSync(path("node_modules"), { recursive: true })
      for (const name of names) {
        const target = name === "gantry" ? repository : join(repository, "node_modules", name)
        fs.symlinkSync(target, path(`node_modules/${name}`), "junction")
      }
    },
    /** Starts the bin. `cwd` is relative to the project. */
    start: begin,
    /** Runs the bin to its end. */
    run: (args: Array<string>, options?: Partial<Options>) => begin(args, options).ended,
  }
}

/** The text of a config: `body` has `task` and `pipeline` in scope. */
export const config = (body: string) => `import { pipeline, task } from "gantry"\n${body}\n`

/** A project whose config lists these tasks, each given as source text. */
export const withTasks = (tasks: Array<string>, files: Files = {}) => {
  const made = project({
    "gantry.config.mjs": config(`export default pipeline([${tasks.map((task) => `task(${task})`).join(", ")}])`),
    ...files,
  })
  made.link("gantry")
  return made
}
