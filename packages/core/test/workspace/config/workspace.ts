/** A workspace in memory, given by its packages and its config files. */
import { Disk } from "../../../src/testing/Disk.js"
import * as MemoryFiles from "../../../src/testing/MemoryFiles.js"
import { readConfig } from "../../../src/workspace/config/Config.js"
// Loaded here, so that the first test does not spend its time limit on it.
import "../../../src/workspace/config/Decode.js"
import type { Monorepo, Package, Reader } from "../../../src/workspace/Model.js"
import { buildTaskGraph, type GraphOptions } from "../../../src/workspace/TaskGraph.js"

export const SCRIPTS = { build: "tsc", test: "vitest", lint: "eslint .", dev: "vite" }

type Members = Record<string, { scripts?: Record<string, string>; needs?: Array<string>; manifest?: object }>

/** web needs ui, which has no scripts and needs lib. Each lies in packages/. */
const USUAL: Members = { "//": {}, lib: {}, ui: { scripts: {}, needs: ["lib"] }, web: { needs: ["ui"] } }

export const load = async (files: Record<string, unknown>, members: Members = {}, single = false) => {
  const disk = new Disk()
  for (const [name, content] of Object.entries(files)) {
    const raw = typeof content === "string" || content instanceof Uint8Array
    disk.write(`/repo/${name}`, MemoryFiles.toBytes(raw ? content : JSON.stringify(content, null, 2)))
  }
  const packages = new Map(
    Object.entries({ ...(single ? { "//": {} } : USUAL), ...members }).map(
      ([name, member]: [string, Members[string]]): [string, Package] => [
        name,
        {
          name,
          folder: name === "//" ? "" : `packages/${name}`,
          manifest: { ...member.manifest },
          scripts: new Map(Object.entries(member.scripts ?? SCRIPTS)),
          internal: member.needs ?? [],
          external: {},
        },
      ],
    ),
  )
  const manager = { name: "npm", version: undefined, lockfile: undefined, settings: {} } as const
  const monorepo: Monorepo = { root: "/repo", manager, single, packages, globs: [], catalogs: {} }
  const warnings: Array<string> = []
  const reader: Reader = {
    files: MemoryFiles.make(disk),
    env: {},
    windows: false,
    warn: (message) => void warnings.push(message),
    remember: async (_name, _source, compute) => JSON.parse(JSON.stringify(await compute())),
  }
  const config = await readConfig(reader, monorepo)
  const graph = (tasks: Array<string>, selected = [...packages.keys()], more: Partial<GraphOptions> = {}) =>
    buildTaskGraph(monorepo, config, { tasks, selection: { packages: selected }, ...more })
  return {
    config,
    warnings,
    graph,
    packages,
    of: (name: string, task: string) => config.definitionOf(packages.get(name)!, task),
    /** Each task's dependencies, by its id. */
    edges: (...args: Parameters<typeof graph>) =>
      Object.fromEntries(graph(...args).map((task) => [task.id, task.dependencies])),
    roles: (...args: Parameters<typeof graph>) =>
      Object.fromEntries(graph(...args).map((task) => [task.id, task.role])),
  }
}
