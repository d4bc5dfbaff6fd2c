/** Learns which of its inputs a command writes, from one run in a checkout to the next, to tell its writes from a person's. */
import type { FoundFile } from "../files/Walk.js"
import type { FilesService, FileStat } from "../services/Files.js"
import * as Paths from "../text/Paths.js"
import { orElse } from "../text/Text.js"
import type { CachedTask, CachedTasks } from "./CachedTask.js"
import type { CheckoutState, LastRun } from "./CheckoutState.js"
import { type Changes, judge, type Verdict } from "./InputChanges.js"
import type { Described } from "./NewEntry.js"
import type { StrayFiles } from "./StrayFiles.js"
import type { Timeline } from "./Timeline.js"
import * as UndoLog from "./UndoLog.js"

export interface ToolWrites {
  /**
   * For a command that has just passed, with the key and the outputs of its entry, if it is to have one. What it gives judges the changes that were
   * found, and notes them for the next run. It may be called again with more of them.
   */
  readonly judgeFor: (task: CachedTask, key: string, outputs: Described | undefined) => (changes: Changes) => Verdict
  /** Whether a person is suspected of this file, since it came before the task's command and while none around it ran. */
  readonly cameByHand: (task: CachedTask, file: Pick<FoundFile, "path" | "stat">) => boolean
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

const bornAt = (stat: FileStat): number => stat.birthtimeMs || stat.ctimeMs

const pathsOf = (run: LastRun | undefined): ReadonlyArray<string> => (run ? [...run.rewritten, ...run.added] : [])

export const make = ({ tasks, files, root, checkout, timeline, strays, unattended }: Needs): ToolWrites => {
  /** As they were before this run, for the tasks that have replaced theirs. */
  const earlier = new Map<number, LastRun | undefined>()
  const lastRunOf = (task: CachedTask | undefined): LastRun | undefined =>
    task && (earlier.has(task.index) ? earlier.get(task.index) : checkout.lastRun(task.owner))

  const statOf = (path: string): FileStat | undefined => orElse(() => files.stat(Paths.resolve(root, path)), undefined)
  const cameByHand: ToolWrites["cameByHand"] = ({ index }, { path, stat }) =>
    !unattended() && !strays.has(path) && timeline.cameByItself(index, Paths.resolve(root, path), bornAt(stat))
  /** A generator that the task waits for may write into any package. */
  const personAdded = (task: CachedTask, path: string): boolean => {
    const stat = unattended() ? undefined : statOf(path)
    return (
      stat !== undefined && cameByHand(task, { path, stat }) && timeline.isAfterDependencies(task.index, bornAt(stat))
    )
  }

  return {
    cameByHand,
    judgeFor: (task, key, outputs) => {
      const last = checkout.lastRun(task.owner)
      const endedAt = files.now()
      const wrote = outputs?.entry.files.flatMap(({ path, found }) => (found ? [] : path)) ?? last?.wrote ?? []
      const ownState = UndoLog.ownState(last?.ownState, outputs?.written ?? [])
      let known: Set<string> | undefined
      let saved: string | undefined
      earlier.set(task.index, last)
      // A command that ran beside this one may be the writer.
      const isToolWrite = (path: string): boolean =>
        strays.has(path) ||
        (known ??= new Set(
          [last, ...timeline.overlapping(task.index).map((node) => lastRunOf(tasks[node]))].flatMap(pathsOf),
        )).has(path)
      // A stray file that is still there cannot come again. One that is not has shown that the command does not make it.
      const stillThere = last?.added.filter(statOf) ?? []
      return (changes) => {
        const verdict = judge(changes, {
          personMayEdit: last !== undefined && !unattended(),
          personAdded: (path) => personAdded(task, path),
          isToolWrite,
        })
        const added = [...new Set([...changes.added, ...stillThere])].slice(0, MAX_ADDED)
        // A result that is discarded has no entry, or another run's.
        const run = {
          key: verdict._tag === "Discard" ? undefined : outputs && key,
          endedAt,
          wrote,
          ownState,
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
