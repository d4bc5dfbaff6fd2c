/** Runs a plan without hits or entries, and watches its tasks. It steers the run from outside, through its services. */
import * as Effect from "effect/Effect"
import { EntryStoreWrapper } from "../cache/EntryStore.js"
import type { Observer } from "../events/RunEvent.js"
import type { RunResult } from "../events/RunResult.js"
import type { Node, Plan } from "../plan/Plan.js"
import * as Executor from "../run/Executor.js"
import * as Run from "../run/Run.js"
import { Files } from "../services/Files.js"
import { Host } from "../services/Host.js"
import type { Platform } from "../services/Platform.js"
import { Spawner, type SpawnerService, type SpawnRequest } from "../services/Spawner.js"
import * as Paths from "../text/Paths.js"
import { AccessTracer } from "./AccessTracer.js"
import type { Observation } from "./Facts.js"
import type { Gap } from "./Report.js"
import * as Trace from "./Trace.js"
import * as Tree from "./Tree.js"

export interface Options extends Pick<Run.Options, "observers" | "listeners" | "secrets" | "maxConcurrency" | "cache"> {
  /** Told of each run when it starts. */
  readonly onRun?: ((run: Run.Run) => void) | undefined
}

const IN_PROCESS = "it runs inside Gantry's own process, where its reads and variables cannot be observed"

/** Leaves out a remote cache and workers, if the caller has them. */
export const onThisMachine = <A, E, R>(effect: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> =>
  effect.pipe(
    Effect.provideService(EntryStoreWrapper, { wrap: ({ entries }) => Effect.succeed(entries) }),
    Effect.provideService(Executor.Executor, { open: () => Effect.succeed(Executor.here) }),
  )

/** An audit must end, so no service stays up for its own sake. */
const finite = (node: Node): Node =>
  node.work._tag === "Command" && node.work.command.readiness !== undefined
    ? { ...node, work: { _tag: "Command", command: { ...node.work.command, stopWhenUnused: true } } }
    : node

export const runUncached = (plan: Plan, options: Options): Effect.Effect<RunResult, never, Platform> =>
  Run.start(
    { ...plan, nodes: plan.nodes.map(finite) },
    {
      ...options,
      continueOnError: "dependencies-successful",
      cache: { ...options.cache, read: false, write: false, force: true },
    },
  ).pipe(
    Effect.tap((run) => options.onRun?.(run)),
    Effect.flatMap((run) => run.result),
    Effect.scoped,
    onThisMachine,
  )

interface Watched {
  readonly recorder: Trace.Recorder
  /** Whether its reads and writes come from a tracer. */
  readonly traced: boolean
  ending?: "passed" | "failed"
}

export interface Observed {
  /** One for each node, if it ran and has a key. */
  readonly observations: ReadonlyArray<Observation | undefined>
  readonly gaps: ReadonlyArray<Gap>
}

export const observe = (
  plan: Plan,
  bounds: Trace.Bounds,
  options: Options,
): Effect.Effect<Observed, never, Platform | AccessTracer> =>
  Effect.gen(function* () {
    const [host, files, spawner, tracer] = yield* Effect.all([Host, Files, Spawner, AccessTracer])
    const watched = new Map<string, Watched>()
    for (const { task, work, cache } of plan.nodes) {
      // A service that is not cached has nothing to show, and its trace would have no end.
      if (work._tag !== "Command" || cache === undefined || (work.command.readiness && !cache.enabled)) continue
      const isProcess = work.command.action._tag === "Process"
      const recorder = Trace.recorder(bounds)
      if (!isProcess) recorder.add({ _tag: "Gap", reason: IN_PROCESS })
      watched.set(task.id, { recorder, traced: isProcess && tracer.blind === undefined })
    }

    const hostEnv = host.env()
    const originIn =
      ({ env }: SpawnRequest) =>
      (name: string) =>
        !Object.hasOwn(env, name) ? undefined : env[name] === hostEnv[name] ? "inherited" : "configured"
    const spawn: SpawnerService["spawn"] = (request) => {
      const own = request.role === "command" || request.role === "exec" ? watched.get(request.task.id) : undefined
      if (own === undefined) return spawner.spawn(request)
      const origin = originIn(request)
      return tracer.spawn(spawner, request, (access) => own.recorder.add(access, origin))
    }

    // Without a tracer, what has changed on disk is put down to the one task that ran.
    const written = [...watched.values()].every(({ traced }) => traced) ? undefined : Tree.watchWrites(files, plan.root)
    const gaps: Array<Gap> =
      tracer.blind === undefined ? [] : [{ reason: `reads of files were not observed: ${tracer.blind}` }]
    const notify: Observer["notify"] = (event) => {
      if (event._tag === "CacheChecked" && !watched.has(event.task.id))
        gaps.push({ task: event.task.label, reason: "it is a subtask, which an audit does not watch" })
      if (event._tag !== "TaskCompleted" && event._tag !== "TaskFailed" && event._tag !== "TaskReady") return
      const own = watched.get(event.task.id)
      const paths = written?.() ?? []
      if (own === undefined) return
      if (event._tag !== "TaskReady") own.ending = event._tag === "TaskFailed" ? "failed" : "passed"
      for (const path of own.traced ? [] : paths)
        own.recorder.add({ _tag: "File", how: "write", path: Paths.child(bounds.root, path) })
    }

    const since = files.now()
    yield* runUncached(plan, {
      ...options,
      observers: [...options.observers, { notify }],
      maxConcurrency: written ? 1 : options.maxConcurrency,
    }).pipe(Effect.provideService(Spawner, { ...spawner, spawn }))
    const observations = plan.nodes.map(({ task }) => {
      const own = watched.get(task.id)
      if (own?.ending === undefined) return undefined
      const trace = Tree.settle(files, plan.root, own.recorder.trace(), since)
      return { ...trace, failed: own.ending === "failed", sawReads: own.traced }
    })
    return { observations, gaps }
  })
