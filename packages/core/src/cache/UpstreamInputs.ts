/**
 * A chained key vouches for the sources of every task upstream, which were read long before the command ended. This
 * reads them again, so that what was built from an edit in between is not kept under the key of the state before it.
 */
import * as Effect from "effect/Effect"
import type { Scanner } from "../files/Scanner.js"
import type { Plan } from "../plan/Plan.js"
import type { FilesService } from "../services/Files.js"
import type { Gen } from "../text/Generators.js"
import * as Paths from "../text/Paths.js"
import { type CachedTasks, idOf } from "./CachedTask.js"
import type { DependencyKeys } from "./DependencyKeys.js"
import { changedExternals } from "./Externals.js"
import type { Fingerprint } from "./Fingerprint.js"
import { type Changes, merge, NONE } from "./InputChanges.js"
import type { InputReader, Request } from "./InputReader.js"
import * as Manifest from "./Manifest.js"
import type { OutputClaims } from "./OutputClaims.js"
import type { TaskRecords } from "./TaskRecord.js"
import type { Timeline } from "./Timeline.js"

/** Reading all of it after every command would be quadratic, so beyond this much time, results wait and share a reading. */
const ALLOWANCE_MS = 50
const SHARE_OF_RUN = 0.02

/** One turn of a task. A watch gives a task many. */
export interface Turn {
  readonly request: Request
  readonly startedAt: number
  /** The turns whose keys are in this one's. */
  readonly upstream: ReadonlyArray<Turn>
}

/** The inputs as a turn last saw them. */
interface Seen {
  readonly at: number
  readonly key: string
  /** Absent where the task's record has it. */
  readonly manifest: Manifest.Manifest | undefined
  /** Files that had come during the run. */
  readonly newFiles: ReadonlyArray<string>
  readonly suspected: ReadonlyArray<string>
  /** Whether stats alone show that they are still so. */
  readonly untouched?: (() => boolean) | undefined
  /** Called for all the turns of one reading, before any is asked that. */
  readonly lookAhead?: (() => void) | undefined
}

export interface UpstreamInputs {
  readonly beginTurn: (
    request: Request,
    inputs: Pick<Seen, "key" | "untouched" | "lookAhead"> & Partial<Pick<Seen, "manifest">>,
  ) => Turn
  /** The turn's command has ended, and left the inputs so. `recorded` says that the task's record has this manifest. */
  readonly endTurn: (
    turn: Turn,
    left: Pick<Fingerprint, "key" | "manifest"> &
      Pick<Seen, "newFiles" | "suspected" | "untouched"> & {
        readonly recorded: boolean
        /** What happened while it ran, if its outputs may therefore not belong to its key. */
        readonly changed: string | undefined
      },
  ) => void
  /** When an input of the task, or of one upstream, last came, went or changed. */
  readonly lastChange: (request: Request) => Effect.Effect<number>
  /** Whether there is time for `reread` now. */
  readonly affordable: () => boolean
  /** Gives what has happened upstream of each of these turns. */
  readonly reread: (turns: ReadonlyArray<Turn>) => Effect.Effect<(turn: Turn) => Changes>
}

export interface Needs {
  readonly plan: Plan
  readonly tasks: CachedTasks
  readonly files: Pick<FilesService, "now" | "statTarget">
  readonly scanner: Pick<Scanner, "gitStatus" | "scan">
  readonly readInputs: InputReader
  readonly dependencyKeys: Pick<DependencyKeys, "outputsHold">
  readonly records: TaskRecords
  readonly claims: OutputClaims
  readonly timeline: Pick<Timeline, "wroteAt">
}

const allUpstreamOf = (turns: ReadonlyArray<Turn>): Array<Turn> => {
  const all = new Set(turns.flatMap(({ upstream }) => upstream))
  for (const { upstream } of all) for (const next of upstream) all.add(next)
  return [...all]
}

export const make = (needs: Needs): UpstreamInputs => {
  const { plan, tasks, files, scanner, readInputs, dependencyKeys, records, claims, timeline } = needs
  const latest = new Map<number, Turn>()
  const seenBy = new WeakMap<Turn, Seen>()
  /** A change stays known, since a dependent may have read it before it was undone. */
  const changedSince = new WeakMap<Turn, string>()
  const openedAt = files.now()
  let spentMs = 0

  /** What tasks write to their declared outputs is no edit. A committed one is a source too, as it is to a formatter. */
  const isTaskWrite = (path: string, changedAt: number): boolean => {
    const owners = new Set(claims.declaring(path).map(idOf))
    if (owners.size === 0 || scanner.gitStatus(path) !== "tracked") return owners.size > 0
    return tasks.some((task) => task && timeline.wroteAt(task.index, changedAt) && owners.has(idOf(task.owner)))
  }

  /**
   * Behind a cutoff, dependents read only the outputs. Other tools write there too, a type checker for one, so a write is
   * judged like one among the sources. Another command that declares them may do anything there.
   */
  function* examineOutputs(turn: Turn): Gen<Changes, Error> {
    const { task } = turn.request
    if (claims.overlaps(task) || (yield* dependencyKeys.outputsHold(task))) return NONE
    const { files: outputs } = yield* scanner.scan(task.spec.outputs, "inputs")
    const { at } = seenBy.get(turn)!
    const rewritten = outputs.flatMap(({ path, kind, stat }) =>
      kind !== "folder" && stat.ctimeMs >= at + 1 ? path : [],
    )
    return rewritten.length > 0
      ? { ...NONE, rewritten }
      : { ...NONE, changed: `the outputs of ${task.ref.label} changed` }
  }

  function* examine(turn: Turn, earliest: number): Gen<Changes, Error> {
    if (changedSince.has(turn)) return { ...NONE, changed: changedSince.get(turn) }
    if (turn.request.task.spec.cutoff) return yield* examineOutputs(turn)
    const { at, key, manifest, newFiles, suspected, untouched } = seenBy.get(turn)!
    const unchanged = suspected.length === 0 ? NONE : { ...NONE, suspected }
    if (untouched?.()) return unchanged
    const since = Math.max(earliest, at)
    const inputs = yield* readInputs(turn.request)
    if (inputs.key === key && inputs.predates(since)) return unchanged
    const now = yield* inputs.fingerprint
    const { task } = turn.request
    const then = now.key === key ? now : manifest ? { key, manifest } : yield* records.read(task)
    if (then?.key !== key) return { ...NONE, changed: `the inputs of ${task.ref.label} changed` }
    const times = new Map(now.files.map(({ path, stat }) => [path, stat.ctimeMs]))
    const differences = (then === now ? [] : Manifest.differences(then.manifest, now.manifest)).filter(
      ({ kind, name }) => kind === "file" && !isTaskWrite(name, times.get(name) ?? at) && !newFiles.includes(name),
    )
    const added = differences.filter(({ change }) => change === "added").map(({ name }) => name)
    const [first, ...rest] = differences.filter(({ change }) => change !== "added")
    // The clock gives whole milliseconds, and files have fractions.
    const touched = now.files.filter(({ path, stat }) => stat.ctimeMs >= since + 1 && !isTaskWrite(path, stat.ctimeMs))
    const rewritten = touched.map(({ path }) => path).filter((path) => !added.includes(path))
    return { changed: first && Manifest.summarize([first, ...rest]), rewritten, added, suspected }
  }

  function* reread(turns: ReadonlyArray<Turn>): Gen<(turn: Turn) => Changes> {
    const from = files.now()
    const earliest = turns.reduce((time, { startedAt }) => Math.min(time, startedAt), from)
    const found = new Map<Turn, Changes>()
    const all = allUpstreamOf(turns)
    const externals = yield* changedExternals(all.map(({ request }) => request.task))
    for (const turn of all) if (!turn.request.task.spec.cutoff) seenBy.get(turn)?.lookAhead?.()
    for (const turn of all) {
      const { task } = turn.request
      if (externals.has(task)) changedSince.set(turn, `the lockfile changed for ${task.ref.label}`)
      const changes = yield* Effect.catchAll(
        Effect.gen(() => examine(turn, earliest)),
        ({ message }) => Effect.succeed({ ...NONE, changed: `${message}, so an input may have changed` }),
      )
      if (changes.changed !== undefined) changedSince.set(turn, changes.changed)
      if (changes.changed ?? changes.rewritten[0] ?? changes.added[0] ?? changes.suspected[0]) found.set(turn, changes)
    }
    spentMs += files.now() - from
    return (turn) => (found.size === 0 ? NONE : merge(allUpstreamOf([turn]).flatMap((each) => found.get(each) ?? [])))
  }

  const turnOf = (request: Request): Turn => {
    const { index, spec } = request.task
    const upstream = (spec.chained ? plan.nodes[index]!.dependencies : []).flatMap((node) => latest.get(node) ?? [])
    return { request, upstream, startedAt: files.now() }
  }

  /** Only a folder's time tells of a file that has gone. */
  const changedAt = ({ parts }: Fingerprint): number => {
    const sources = parts.sets.flatMap(({ seen }) => seen.files)
    const folders = new Set([...parts.sets.map(({ set }) => set.cwd), ...sources.map(({ folder }) => folder)])
    for (const folder of folders) if (Paths.contains(plan.root, Paths.parent(folder))) folders.add(Paths.parent(folder))
    const stats = [...sources.map(({ stat }) => stat), ...[...folders].map(files.statTarget)]
    return stats.reduce((last, stat) => Math.max(last, stat?.ctimeMs ?? 0), 0)
  }
  const changeTimes = new WeakMap<Turn, number>()
  const lastChangeOf = (turn: Turn): Effect.Effect<number> =>
    changeTimes.has(turn)
      ? Effect.succeed(changeTimes.get(turn)!)
      : readInputs(turn.request, "list").pipe(
          Effect.flatMap((inputs) => inputs.fingerprint),
          Effect.flatMap((fingerprint) => Effect.try(() => changedAt(fingerprint))),
          Effect.orElseSucceed(() => Infinity),
          Effect.tap((time) => void changeTimes.set(turn, time)),
        )

  return {
    lastChange: (request) =>
      Effect.suspend(() => {
        const turn = turnOf(request)
        return Effect.reduce([turn, ...allUpstreamOf([turn])], 0, (last, each) =>
          Effect.map(lastChangeOf(each), (time) => Math.max(last, time)),
        )
      }),
    beginTurn: (request, { key, manifest, untouched, lookAhead }) => {
      const { index, spec } = request.task
      const turn = turnOf(request)
      seenBy.set(turn, { at: turn.startedAt, key, manifest, newFiles: [], suspected: [], untouched, lookAhead })
      if (spec.chained) latest.set(index, turn)
      return turn
    },
    endTurn: (turn, { key, manifest, newFiles, suspected, untouched, recorded, changed }) => {
      if (changed !== undefined) changedSince.set(turn, changed)
      seenBy.set(turn, {
        at: files.now(),
        key,
        manifest: recorded ? undefined : manifest,
        newFiles,
        suspected,
        untouched,
      })
    },
    affordable: () => spentMs <= ALLOWANCE_MS + (files.now() - openedAt) * SHARE_OF_RUN,
    reread: (turns) => Effect.gen(() => reread(turns)),
  }
}
