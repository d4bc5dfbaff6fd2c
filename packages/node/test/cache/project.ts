// A project in a temporary folder, whose cached tasks run in this process on the real file system.
import * as fs from "node:fs"
import { join } from "node:path"
import { pipeline, task } from "gantry"
import { vi } from "vitest"
import { tempFolder, writeFiles } from "../support/Folder.js"

export const project = (files = {}) => {
  // Under CI nobody is suspected of an edit.
  vi.stubEnv("CI", undefined)
  const root = tempFolder(files)
  const at = (path) => join(root, path)
  const write = (path, content) => writeFiles(root, { [path]: content })

  /** Everything below a folder: files with their content and executable bit, links and folders. */
  const tree = (folder) => {
    const all = {}
    const visit = (path) => {
      const stat = fs.lstatSync(at(path), { throwIfNoEntry: false })
      if (stat?.isSymbolicLink()) all[path] = `-> ${fs.readlinkSync(at(path))}`
      else if (stat?.isFile())
        all[path] = fs.readFileSync(at(path), "latin1") + (stat.mode & 0o100 ? " (executable)" : "")
      else if (stat) {
        all[path] = "(folder)"
        for (const name of fs.readdirSync(at(path))) visit(`${path}/${name}`)
      }
    }
    visit(folder)
    return all
  }

  /** `outcome` is "hit" or the reason for the miss, of the first task; `outcomes` has them all by name. */
  const run = async (tasks, options = {}) => {
    const warnings = []
    const output = []
    const result = await pipeline([tasks].flat()).run({
      command: "build",
      cwd: root,
      output: "none",
      onEvent: (event) => {
        if (event._tag === "Warning") warnings.push(event.message)
        if (event._tag === "TaskOutput") output.push(event)
      },
      ...options,
    })
    const outcomeOf = (stats) => (stats.cache?.hit ? "hit" : stats.cache?.missReason)
    const outcomes = Object.fromEntries(result.stats.tasks.map((stats) => [stats.name, outcomeOf(stats)]))
    const [first] = result.stats.tasks
    return { ...result, warnings, output, outcomes, outcome: first && outcomeOf(first), cache: first?.cache }
  }

  return {
    root,
    at,
    write,
    tree,
    run,
    read: (path) => fs.readFileSync(at(path), "utf8"),
    exists: (path) => fs.lstatSync(at(path), { throwIfNoEntry: false }) !== undefined,
    remove: (path) => fs.rmSync(at(path), { recursive: true, force: true }),
    /** The files of the store, absolute. */
    stored: (suffix = "") =>
      fs
        .readdirSync(at(".gantry/cache"), { recursive: true })
        .map((path) => at(`.gantry/cache/${path}`))
        .filter((path) => path.endsWith(suffix) && fs.statSync(path).isFile()),
  }
}

/** A cached task named `build` that reads `src` and writes `dist`, unless told otherwise. */
export const cached = (run, cache = {}, { name = "build", cwd = ".", dependencies = [], ...command } = {}) =>
  task({
    name,
    cwd,
    dependencies,
    commands: {
      build: {
        run,
        cache: { inputs: ["src"], outputs: ["dist"], ...(typeof run === "function" && { version: "1" }), ...cache },
        ...command,
      },
    },
  })

/** Copies `src` over what `dist` holds, as a tool that leaves stale outputs does. */
export const COPY = "mkdir -p dist && cp -RP src/. dist"
export const REBUILD = `rm -rf dist && ${COPY}`

export const seeded = (seed) => {
  let state = (seed * 2654435761) % 2147483647 || 1
  const below = (count) => (state = (state * 48271) % 2147483647) % count
  return { below, pick: (items) => items[below(items.length)] }
}
