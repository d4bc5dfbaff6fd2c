/** The facts of an audit, from short descriptions of tasks and the lines of their traces. */
import picomatch from "picomatch"
import type { Access, FileAccess } from "../../src/audit/AccessTracer.js"
import type { Facts, TaskFacts } from "../../src/audit/Facts.js"
import { type Acceptance, judge } from "../../src/audit/Judge.js"
import { recorder } from "../../src/audit/Trace.js"
import { settle } from "../../src/audit/Tree.js"
import { Disk } from "../../src/testing/Disk.js"
import * as MemoryFiles from "../../src/testing/MemoryFiles.js"
import * as Paths from "../../src/text/Paths.js"

export interface Described extends Partial<TaskFacts> {
  /** `package#task`. Its folder is `packages/<package>`, and its key holds what git does not ignore there. */
  readonly id: string
  /** Each line is `<how> <path>`, `variable <file> <name>` or `gap <reason>`. A path is absolute, or from the root. */
  readonly trace?: string | ReadonlyArray<string>
  readonly env?: ReadonlyArray<string>
}

const ignored = picomatch(["**/{dist,out,node_modules}/**", "**/.env", "**/*.local", "**/*.state"], { dot: true })
const inRepo = (path: string) => Paths.resolve("/repo", path)

const accessOf = (line: string): Access => {
  const [how = "", path = "", name = ""] = line.split(" ")
  if (how === "gap") return { _tag: "Gap", reason: path }
  if (how === "variable") return { _tag: "Variable", name, by: inRepo(path), set: false }
  return { _tag: "File", how: how as FileAccess, path: inRepo(path) }
}

interface Options {
  /** Files that no trace names. They are committed, like those that are read and not ignored. */
  readonly files?: ReadonlyArray<string>
  readonly accept?: ReadonlyArray<Acceptance>
}

/** The packages are `app`, its dependency `lib`, and `stranger`. */
export const judged = (described: ReadonlyArray<Described>, { files = [], accept = [] }: Options = {}) => {
  const accesses = described.map(({ trace = [] }) =>
    (typeof trace === "string" ? trace.trim().split("\n") : trace).map(accessOf),
  )
  const touched = (...hows: Array<FileAccess>) =>
    accesses.flat().flatMap((access) => (access._tag === "File" && hows.includes(access.how) ? access.path : []))
  const present = [...touched("read", "write"), ...files.map(inRepo)].filter(
    (path) => !touched("remove").includes(path),
  )
  const disk = new Disk()
  for (const path of present)
    if (!present.some((other) => other !== path && Paths.contains(path, other))) disk.write(path, new Uint8Array())
  const committed = new Set([...touched("read"), ...files.map(inRepo)])
  const gitStatus: Facts["gitStatus"] = (path) =>
    ignored(path) ? "ignored" : committed.has(inRepo(path)) ? "tracked" : "untracked"

  const tasks = described.map(({ id, trace, env = [], ...more }, at): TaskFacts => {
    const [owner = "", mode = ""] = id.split("#")
    const folder = `packages/${owner}`
    const { add, trace: traced } = recorder({ root: "/repo", top: "/repo" })
    for (const access of accesses[at]!) add(access)
    const seen = settle(MemoryFiles.make(disk), "/repo", traced(), Infinity)
    return {
      ...{ id, owner, mode, folder, cached: true, cutoff: false, upstream: [], differences: [] },
      holds: (path) => Paths.contains(folder, path) && !ignored(path),
      excludes: () => false,
      changed: () => false,
      output: (path) => (mode === "build" && Paths.contains(`${folder}/dist`, path) ? "declared" : undefined),
      hasOutputs: mode === "build",
      hashes: (name) => env.includes(name),
      receives: (name) => env.includes(name),
      mentions: () => false,
      lists: { inputs: [], outputs: [], env, dependsOn: [], inputCommands: [] },
      observation: trace === undefined ? undefined : { ...seen, failed: false, sawReads: true },
      ...more,
    }
  })
  const report = judge(
    {
      config: "workspace",
      tasks,
      packages: ["app", "lib", "stranger"].map((name) => ({ name, folder: `packages/${name}` })),
      dependenciesOf: ({ owner }) => new Set(owner === "app" ? ["lib"] : []),
      producerFor: (_, path) => {
        const owner = /^packages\/(\w+)\/dist\//.exec(path)?.[1]
        return owner === undefined ? undefined : { owner, mode: "build" }
      },
      gitStatus,
      filesIn: (folder) =>
        present.map((path) => Paths.relative("/repo", path)).filter((path) => Paths.contains(folder, path)),
    },
    accept,
  )
  return { ...report, mends: report.findings.map(({ kind, mend }) => `${kind} ${mend.line}`) }
}
