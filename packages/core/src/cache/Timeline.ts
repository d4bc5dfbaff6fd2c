/**
 * When each task of the run may have written files, by the clock that stamps them. A file does not say who wrote it,
 * so this is how the cache tells one command's writes from another's.
 */
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { isSettled } from "../files/StatIndex.js"
import type { FoundFile } from "../files/Walk.js"
import * as Graph from "../plan/Graph.js"
import type { Plan } from "../plan/Plan.js"
import type { FilesService } from "../services/Files.js"
import * as Paths from "../text/Paths.js"
import { hold } from "../text/Resources.js"

export interface Timeline {
  /** The node writes until the Scope closes: it runs its command, or restores its outputs. */
  readonly writing: (node: number, what: "command" | "restore") => Effect.Effect<void, never, Scope.Scope>
  /** When the first command began, if one has. */
  readonly firstCommandAt: () => number | undefined
  /** The other nodes that have written at some time since this one began to. */
  readonly overlapping: (node: number) => Array<number>
  /** Whether the node had begun to write by now, and had not ended by that time. */
  readonly wroteAt: (node: number, time: number) => boolean
  /** Whether a command that still runs, and that this node does not wait for, may have created the file. */
  readonly fromUnorderedCommand: (node: number, file: FoundFile) => boolean
  /** Whether a file was born at this absolute path before the node's command began, while no task around it wrote. */
  readonly cameByItself: (node: number, path: string, bornAt: number) => boolean
  /** Whether all that the node waits for had stopped writing by that time. */
  readonly isAfterDependencies: (node: number, time: number) => boolean
  /** Whether the file was created after the first command began. */
  readonly isNew: (file: FoundFile) => boolean
}

interface Period {
  readonly from: number
  to: number
}

/** The clock gives whole milliseconds, and files have fractions. */
const ROUNDING_MS = 1

/** `onWriting` is called before each node begins to write. */
export const make = (plan: Plan, files: Pick<FilesService, "now">, onWriting?: () => void): Timeline => {
  const periods = new Map<number, Period>()
  const running = new Map<number, { readonly from: number; readonly cwd: string }>()
  let firstCommandAt: number | undefined
  let graph: Graph.Graph | undefined

  const isAfterDependencies: Timeline["isAfterDependencies"] = (node, time) => {
    const { before } = (graph ??= Graph.make(plan.nodes))
    let last = 0
    for (const earlier of Graph.reach(before, before[node]!)) last = Math.max(last, periods.get(earlier)?.to ?? 0)
    return time > last + ROUNDING_MS
  }

  return {
    writing: (node, what) =>
      hold(
        Effect.sync(() => {
          onWriting?.()
          const period = { from: files.now(), to: Infinity }
          const { work } = plan.nodes[node]!
          periods.set(node, period)
          if (what === "restore" || work._tag !== "Command") return period
          firstCommandAt ??= period.from
          running.set(node, { from: period.from, cwd: work.command.cwd })
          return period
        }),
        (period) => {
          period.to = files.now()
          if (periods.get(node) === period) running.delete(node)
        },
      ),
    firstCommandAt: () => firstCommandAt,
    overlapping: (node) => {
      const from = periods.get(node)?.from ?? 0
      return [...periods].flatMap(([other, { to }]) => (other !== node && to > from ? other : []))
    },
    wroteAt: (node, time) => time <= (periods.get(node)?.to ?? -Infinity) + ROUNDING_MS,
    fromUnorderedCommand: (node, { folder, stat: { birthtimeMs = 0 } }) =>
      [...running.values()].some(({ from, cwd }) => birthtimeMs >= from && Paths.contains(cwd, folder)) &&
      isAfterDependencies(node, birthtimeMs),
    isAfterDependencies,
    cameByItself: (node, path, bornAt) => {
      const isBefore = (time: number): boolean => isSettled({ mtimeMs: bornAt, ctimeMs: bornAt }, time)
      const mayHaveWritten = ([other, { from, to }]: [number, Period]): boolean => {
        const { work } = plan.nodes[other]!
        const isAround = work._tag === "Command" && Paths.contains(work.command.cwd, path)
        return isAround && !isBefore(from) && bornAt <= to + ROUNDING_MS
      }
      return isBefore(periods.get(node)?.from ?? 0) && ![...periods].some(mayHaveWritten)
    },
    isNew: ({ stat: { birthtimeMs = 0 } }) => birthtimeMs >= (firstCommandAt ?? Infinity),
  }
}
