/** Folds a task's accesses into its trace, as they come. Only the repository's own paths are kept, each once. */
import * as Paths from "../text/Paths.js"
import type { Access, FileAccess } from "./AccessTracer.js"
import * as Noise from "./Noise.js"

export interface VariableRead {
  readonly name: string
  /** The file whose code read it; absent for code on the command line. */
  readonly by: string | undefined
}

/** Paths are relative to the root. */
export interface Trace {
  /** The files that it read before it wrote them, if it did. */
  readonly reads: ReadonlySet<string>
  /** What it wanted to read, before it wrote it, and did not find. */
  readonly missed: ReadonlySet<string>
  readonly listed: ReadonlySet<string>
  readonly writes: ReadonlySet<string>
  /** Opened in a way that allows writing. */
  readonly updates: ReadonlySet<string>
  readonly variables: ReadonlyArray<VariableRead>
  readonly readsCommit: boolean
  readonly gaps: ReadonlySet<string>
}

export interface Recorder {
  /** `given` tells the variables that the process was started with, and whether each is the host's or the config's. */
  readonly add: (access: Access, given?: (name: string) => "inherited" | "configured" | undefined) => void
  readonly trace: () => Trace
}

/** Both absolute and without links. `top` is the repository, which holds the root or is it. */
export interface Bounds {
  readonly root: string
  readonly top: string
}

/** Failed opens only serve to tell a tool's state, so those beyond this many are not worth their memory. */
const MAX_MISSED = 50_000

export const recorder = ({ root, top }: Bounds): Recorder => {
  const paths = (): Set<string> => new Set()
  const [reads, missed, listed, writes, updates, gaps] = [paths(), paths(), paths(), paths(), paths(), paths()]
  const variables = new Map<string, VariableRead>()
  let readsCommit = false

  const fromRoot = (path: string): string | undefined =>
    Paths.contains(top, path) ? Paths.relative(root, path) : undefined
  const isOwn = (path: string): boolean => writes.size > 0 && Paths.ancestors(path).some((above) => writes.has(above))

  const addFile = (how: FileAccess, path: string): unknown => {
    readsCommit ||= how === "read" && Noise.isGitRef(path)
    if (Noise.isInstalled(path)) return
    if (how === "write") return writes.add(path)
    if (how === "remove") return writes.delete(path)
    if (how === "list") return listed.add(path)
    if (how === "update") updates.add(path)
    if (how === "read" || how === "update") return isOwn(path) || reads.add(path)
    const matters = Noise.isDotenv(path) || (how === "miss" && missed.size < MAX_MISSED)
    return matters && !isOwn(path) && missed.add(path)
  }

  return {
    add: (access, given) => {
      if (access._tag === "Gap") return void gaps.add(access.reason)
      if (access._tag === "File") {
        const path = fromRoot(access.path)
        return void (path === undefined || addFile(access.how, path))
      }
      const { name, set } = access
      const origin = given?.(name)
      // One that was not given and yet is set comes from the task itself.
      if (origin === "configured" || (origin === undefined && set)) return
      const by = access.by && fromRoot(access.by)
      if (access.by !== undefined && (by === undefined || (Noise.isInstalled(by) && !Noise.isBundledConfig(by)))) return
      variables.set(`${name}=${by}`, { name, by })
    },
    trace: () => ({ reads, missed, listed, writes, updates, variables: [...variables.values()], readsCommit, gaps }),
  }
}
