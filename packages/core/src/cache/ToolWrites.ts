/** Learns which of its inputs a command writes, from one run in a checkout to the next, to tell its writes from a person's. */
import type { FilesService } from "../services/Files.js"
import type { Entry } from "../services/Store.js"
import * as Paths from "../text/Paths.js"
import { orElse } from "../text/Text.js"
import type { CachedTask, CachedTasks } from "./CachedTask.js"
import type { CheckoutState, LastRun } from "./CheckoutState.js"
import { type Changes, judge, type Verdict } from "./InputChanges.js"
import type { StrayFiles } from "./StrayFiles.js"
import type { Timeline } from "./Timeline.js"

export interface ToolWrites {
  /**
   * For a command that has just passed, with the entry that it will have. What it gives judges the changes that were
   * found, and notes them for the next run. It may be called again with more of them.
   */
  readonly judgeFor: (
    task: CachedTask,
    entry: Pick<Entry, "key" | "files"> | undefined,
  ) => (changes: Changes) => Verdict
}

export interface Needs {
  readonly tasks: CachedTasks
  readonly files: Pick<FilesService, "now" | "stat">
  readonly root: string
  readonly checkout: CheckoutState
  readonly timeline: Timeline
  readonly strays: StrayFiles
  /** Whether `CI` is set. */
  readonly unattended: () => boolean
}

/** A tool may give its stray files ever new names. */
const MAX_ADDED = 1_000

const pathsOf = (run: LastRun | undefined): ReadonlyArray<string> => (run ? [...run.rewritten, ...run.added] : [])

export const make = ({ tasks, files, root, checkout, timeline, strays, unattended }: Needs): ToolWrites => {
  /** As they were before this run, for the tasks that have replaced theirs. */
  const earlier = new Map<number, LastRun | undefined>()
  const lastRunOf = (task: CachedTask | undefined): LastRun | undefined =>
    task && (earlier.has(task.index) ? earlier.get(task.index) : checkout.lastRun(task.owner))

  return {
    judgeFor: (task, entry) => {
      const last = checkout.lastRun(task.owner)
      const endedAt = files.now()
      const wrote = entry?.files.flatMap(({ path, found }) => (found ? [] : path)) ?? last?.wrote ?? []
      let known: Set<string> | undefined
      let saved: string | undefined
      earlier.set(task.index, last)
      // A command that ran beside this one may be the writer.
      const isToolWrite = (path: string): boolean =>
        strays.has(path) ||
        (known ??= new Set(
          [last, ...timeline.overlapping(task.index).map((node) => lastRunOf(tasks[node]))].flatMap(pathsOf),
        )).has(path)
      const personAdded = (relative: string): boolean => {
        const path = Paths.resolve(root, relative)
        const stat = unattended() ? undefined : orElse(() => files.stat(path), undefined)
        return stat !== undefined && timeline.cameByItself(task.index, path, stat.birthtimeMs || stat.ctimeMs)
      }
      return (changes) => {
        const verdict = judge(changes, { personMayEdit: last !== undefined && !unattended(), personAdded, isToolWrite })
        const added = [...new Set([...changes.added, ...(last?.added ?? [])])].slice(0, MAX_ADDED)
        // A result that is discarded has no entry, or another run's.
        const run = {
          key: verdict._tag === "Discard" ? undefined : entry?.key,
          endedAt,
          wrote,
          rewritten: changes.rewritten,
          added,
        }
        // A checkout that cannot be written learns nothing, and suspects nobody.
        if (saved !== (saved = JSON.stringify(run))) orElse(() => checkout.saveLastRun(task.owner, run), undefined)
        return verdict
      }
    },
  }
}
