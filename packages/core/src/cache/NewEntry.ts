/** Gathers the facts about the outputs that a command has left, and makes an entry of them. */
import * as Effect from "effect/Effect"
import type { Scanner } from "../files/Scanner.js"
import type { GitStatus } from "../files/Sources.js"
import type { FoundFile } from "../files/Walk.js"
import type { Entry, OpenStore } from "../services/Store.js"
import type { CachedTask } from "./CachedTask.js"
import * as EntryFiles from "./EntryFiles.js"
import * as History from "./History.js"
import type { OutputClaims } from "./OutputClaims.js"
import type { SharedOutputs } from "./SharedOutputs.js"
import type { Timeline } from "./Timeline.js"
import type { Warnings } from "./Warnings.js"

export interface Described {
  readonly entry: Pick<Entry, "files" | "sharedWith" | "fromWindows">
  /** What this very run of the command has written. */
  readonly written: ReadonlyArray<FoundFile>
}

/** `before` are the outputs as the command found them. */
export type DescribeOutputs = (task: CachedTask, before: ReadonlyArray<FoundFile>) => Effect.Effect<Described, Error>

export interface Needs {
  readonly scanner: Scanner
  readonly store: OpenStore
  readonly claims: OutputClaims
  readonly shared: SharedOutputs
  readonly timeline: Timeline
  readonly warnings: Warnings
  /** Only what a run wrote belongs to the task, since others will build on the result without seeing this checkout. */
  readonly exact: boolean
}

export const make = ({ scanner, store, claims, shared, timeline, warnings, exact }: Needs): DescribeOutputs =>
  Effect.fnUntraced(function* (task, before) {
    const { spec, owner, index } = task
    const outputs = yield* scanner.scan(spec.outputs, "outputs")
    if (outputs.count === 0) warnings.unmatched(task, "outputs", outputs.unmatched)
    const othersAt = claims.othersOf(task)
    const untouched = EntryFiles.untouched(before, outputs.files)
    const gitStatus = (path: string): GitStatus => (exact ? "untracked" : scanner.gitStatus(path))
    const doubtful = [...untouched].filter(({ path }) => othersAt(path).length > 0 || gitStatus(path) !== "ignored")
    const origins = yield* History.originsOf(store, owner, doubtful)
    const others = new Set(doubtful.flatMap(({ path }) => othersAt(path)))
    const ranEarlier = new Set(yield* Effect.filter(others, shared.mayHaveWritten))
    const { files, sharers } = EntryFiles.describe(outputs.files, {
      touched: (file) => !untouched.has(file),
      writtenEarlier: (path) => origins.get(path) === "written",
      gitStatus,
      othersAt,
      overlapped: (other, { stat }) =>
        shared.nodesOf(other).some((node) => node !== index && timeline.wroteAt(node, stat.ctimeMs)),
      ranEarlier: (other) => ranEarlier.has(other),
      restore: spec.restore,
    })
    const entry = {
      files,
      ...(sharers.length > 0 && { sharedWith: shared.describe(sharers) }),
      ...(scanner.walkContext.files.windows && { fromWindows: true as const }),
    }
    return { entry, written: outputs.files.filter((file) => !untouched.has(file)) }
  })
