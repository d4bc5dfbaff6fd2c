/** Tells what the cache would answer for each task of a plan, and why, without running or restoring anything. */
import * as Effect from "effect/Effect"
import { digestOfInputs } from "../files/Digests.js"
import * as EnvFiles from "../files/EnvFiles.js"
import * as Selector from "../files/Selector.js"
import * as Graph from "../plan/Graph.js"
import type { Plan, TaskRef } from "../plan/Plan.js"
import { Files, type FilesService } from "../services/Files.js"
import { Host } from "../services/Host.js"
import type { Platform } from "../services/Platform.js"
import { Spawner } from "../services/Spawner.js"
import { type Entry, type OpenStore, Store } from "../services/Store.js"
import * as Paths from "../text/Paths.js"
import { type CachedTask, type CachedTasks, nameOf } from "./CachedTask.js"
import * as EntryStore from "./EntryStore.js"
import type { Fingerprint } from "./Fingerprint.js"
import type { Request } from "./InputReader.js"
import * as Inspection from "./Inspection.js"
import * as Manifest from "./Manifest.js"
import { DEFAULT_DIRECTORY, type Options } from "./Options.js"
import { readOnly } from "./ReadOnlyStore.js"
import * as TaskRecord from "./TaskRecord.js"
import * as Warnings from "./Warnings.js"
import * as WorktreeStore from "./WorktreeStore.js"

export interface Forecast {
  readonly task: TaskRef
  /** `uncached`: it always runs, or has nothing to run. `unknown`: it has no key, for `reason`. */
  readonly verdict: "hit" | "miss" | "uncached" | "unknown"
  readonly reason?: string | undefined
  readonly fingerprint?: Fingerprint | undefined
  /** The entry that a hit would use. */
  readonly entry?: Entry | undefined
  /** Whether a source other than the local store has its key; absent without one. `verdict` is of the local store alone. */
  readonly remote?: boolean | undefined
  /** The task's last run or hit. It is decoded only when asked for. */
  readonly last: () => TaskRecord.TaskRecord | undefined
  /** The nodes whose results are in its key, by the names that its manifest gives them. */
  readonly upstream: ReadonlyMap<string, number>
}

/** How the task now differs from its last run or hit. */
export const differences = ({ last, fingerprint }: Forecast): Array<Manifest.Difference> => {
  const record = last()
  return record && fingerprint ? Manifest.differences(record.manifest, fingerprint.manifest) : []
}

const upstreamOf = (plan: Plan, tasks: CachedTasks, { index, spec }: CachedTask): Map<string, number> => {
  const artifacts = new Set(spec.inputs.flatMap((input) => (input._tag === "Artifact" ? input.name : [])))
  return new Map(
    plan.nodes[index]!.dependencies.flatMap((dependency) => tasks[dependency] ?? [])
      .filter((other) => spec.chained || artifacts.has(nameOf(other)))
      .map((other) => [nameOf(other), other.index]),
  )
}

/** The digest that the outputs will have once the entry is restored, unless links make that impossible to tell. */
const restoredDigest = (files: FilesService, root: string, task: CachedTask, entry?: Entry): string | undefined => {
  if (entry === undefined || entry.files.some((file) => file.kind === "link")) return undefined
  const passedOver = new Set([
    ...entry.files.map((file) => Paths.parent(file.path)),
    ...Selector.make(files, task.spec.outputs).include.map(({ base }) => Paths.relative(root, base)),
  ])
  const restored = entry.files
    .filter((file) => file.kind === "file" || !passedOver.has(file.path))
    .map((file) => ({ ...file, stat: { mode: file.mode } }))
  return restored.length === 0 ? undefined : digestOfInputs(files, restored)
}

const forecaster = (
  plan: Plan,
  options: Options,
  store: OpenStore,
  { tasks, scanner, readInputs, dependencyKeys, shared, outputs }: Inspection.Inspection,
): ((task: CachedTask, earlier: ReadonlyArray<Forecast>) => Effect.Effect<Forecast>) => {
  const { files } = scanner.walkContext
  const values = [...plan.nodes.keys()].filter((node) => plan.nodes[node]!.value !== undefined)
  const after = values.length === 0 ? [] : Graph.reverse(Graph.make(plan.nodes).before)
  const afterValues = Graph.reach(
    after,
    values.flatMap((node) => after[node]!),
  )
  return Effect.fnUntraced(function* (task, earlier) {
    const { ref, spec, owner, index } = task
    const { work } = plan.nodes[index]!
    const text = yield* store.readRecord(owner)
    const upstream = upstreamOf(plan, tasks, task)
    const known = { task: ref, upstream, last: () => TaskRecord.decode(text) }
    const [computed] = work._tag === "Command" ? Object.keys(work.command.env.computed ?? {}) : []
    const unknown = afterValues.has(index) ? "a value" : computed && `the variable ${computed}`
    if (unknown) return { ...known, verdict: "unknown", reason: `its key holds ${unknown} that only a run works out` }
    const request = dependencyKeys.requestFor(task, {})
    if (typeof request === "string") return { ...known, verdict: "unknown", reason: `${request} has no key` }
    const artifactDigest: Request["artifactDigest"] = (name, set, empty) => {
      const producer = tasks[upstream.get(name) ?? -1]
      const restored = producer && restoredDigest(files, plan.root, producer, earlier[producer.index]?.entry)
      return restored ?? request.artifactDigest(name, set, empty)
    }
    const configured =
      work._tag === "Command" ? EnvFiles.configured(work.command.env, files, () => {}) : Effect.succeed({})
    const read = yield* configured.pipe(
      Effect.flatMap((env) => readInputs({ ...request, env, artifactDigest }, "list")),
      Effect.flatMap((inputs) => inputs.fingerprint),
      Effect.either,
    )
    if (read._tag === "Left") return { ...known, verdict: "unknown", reason: read.left.message }
    const fingerprint = read.right
    shared.noteKey(task, fingerprint.key)
    if (work._tag !== "Command") {
      dependencyKeys.contributeKey(task, fingerprint.key)
      return { ...known, verdict: "uncached", fingerprint }
    }

    const look = Effect.flatMap(
      store.get(owner, fingerprint.key, false),
      (entry): Effect.Effect<Entry | string, Error> =>
        entry === undefined
          ? Effect.succeed(TaskRecord.missReason(known.last(), fingerprint.manifest))
          : Effect.map(
              outputs.assess(task, entry, (other, key) => store.get(other.owner, key, false)),
              (plan) => (plan._tag === "MustRun" ? plan.reason : entry),
            ),
    )
    const found = !spec.enabled
      ? undefined
      : options.read === false
        ? "forced"
        : yield* Effect.orElseSucceed(look, () => "its entry cannot be used")
    const entry = typeof found === "object" ? found : undefined
    const expected = spec.cutoff ? restoredDigest(files, plan.root, task, entry) : undefined
    yield* dependencyKeys.contribute(task, fingerprint.key, expected)
    if (typeof found === "string") return { ...known, verdict: "miss", reason: found, fingerprint }
    return { ...known, verdict: entry ? "hit" : "uncached", entry, fingerprint }
  })
}

/**
 * One forecast for each node, in the plan's order. A task that will run may change its dependents' inputs, which no
 * forecast can know: they are judged by what is on disk now. Only the stat index may be written.
 */
export const forecast = (
  plan: Plan,
  options: Options,
  warnOfSource: (message: string) => void = () => {},
): Effect.Effect<ReadonlyArray<Forecast>, never, Platform> =>
  Effect.gen(function* () {
    const [host, files, spawner, stores] = yield* Effect.all([Host, Files, Spawner, Store])
    const env = host.env()
    const directory = Paths.resolve(plan.root, options.directory ?? DEFAULT_DIRECTORY)
    const store = WorktreeStore.open(readOnly(stores, files, env), files, plan.root, directory)
    const inspection = Inspection.make({
      plan,
      host,
      hostEnv: () => env,
      files,
      spawner,
      store,
      exact: false,
      fresh: true,
    })
    const { tasks, scanner } = inspection
    const forecastOne = forecaster(plan, options, store, inspection)
    const forecasts = plan.nodes.map(({ task }): Forecast => ({
      task,
      verdict: "uncached",
      last: () => undefined,
      upstream: new Map(),
    }))
    const sorted = Graph.sort(Graph.make(plan.nodes).before)
    for (const vertex of sorted._tag === "Order" ? sorted.order : [])
      if (tasks[vertex] !== undefined) forecasts[vertex] = yield* forecastOne(tasks[vertex], forecasts)
    scanner.save()

    const { warn } = Warnings.make((event) => event._tag === "Warning" && warnOfSource(event.message), directory)
    const ending = { interrupted: Effect.void, hurried: Effect.void }
    const { sources } = yield* EntryStore.make({ plan, options, store, warn, ending })
    const has = sources.find((source) => source.has !== undefined)?.has
    if (has === undefined) return forecasts
    // Nothing is fetched, so an entry that a run would refuse counts too.
    const ask = (one: Forecast, index: number): Effect.Effect<Forecast> =>
      one.fingerprint && (one.verdict === "hit" || one.verdict === "miss")
        ? Effect.map(has(tasks[index]!, one.fingerprint.key), (remote) => ({ ...one, remote }))
        : Effect.succeed(one)
    return yield* Effect.forEach(forecasts, ask, { concurrency: 16 })
  }).pipe(Effect.scoped)
