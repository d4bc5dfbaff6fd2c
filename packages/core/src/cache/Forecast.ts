/** Tells what the cache would answer for each task of a plan, and why, without running or restoring anything. */
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import { digestOfInputs } from "../files/Digests.js"
import * as Selector from "../files/Selector.js"
import * as Graph from "../plan/Graph.js"
import type { Plan, TaskRef } from "../plan/Plan.js"
import * as Environment from "../run/Environment.js"
import { Files } from "../services/Files.js"
import { Host } from "../services/Host.js"
import { RemoteCache } from "../services/RemoteCache.js"
import { type Entry, Store } from "../services/Store.js"
import * as Paths from "../text/Paths.js"
import { Chain } from "./Chain.js"
import * as Fingerprint from "./Fingerprint.js"
import { readOnly } from "./ReadOnlyStore.js"
import * as Manifest from "./Manifest.js"
import * as Restore from "./Restore.js"
import { nameOf, type Options, Session, type Subject } from "./Session.js"
import * as TaskRecord from "./TaskRecord.js"

export interface Forecast {
  readonly task: TaskRef
  /** `uncached`: it always runs, or has nothing to run. `unknown`: it has no key, for `reason`. */
  readonly verdict: "hit" | "miss" | "uncached" | "unknown"
  readonly reason?: string | undefined
  readonly fingerprint?: Fingerprint.Fingerprint | undefined
  /** The entry that a hit would use. */
  readonly entry?: Entry | undefined
  /** Whether the remote cache has its key; absent without one to read. `verdict` speaks of the local store alone. */
  readonly remote?: boolean | undefined
  /** The task's last run or hit. It is read only when asked for. */
  readonly last: () => TaskRecord.TaskRecord | undefined
  /** The nodes whose results are in its key, by the names that its manifest gives them. */
  readonly upstream: ReadonlyMap<string, number>
}

/** How the task now differs from its last run or hit. */
export const differences = ({ last, fingerprint }: Forecast): Array<Manifest.Difference> => {
  const record = last()
  return record && fingerprint ? Manifest.differences(record.manifest, fingerprint.manifest) : []
}

const upstreamOf = (session: Session, { index, spec }: Subject): Map<string, number> => {
  const artifacts = new Set(spec.inputs.flatMap((input) => (input._tag === "Artifact" ? input.name : [])))
  const dependencies = session.plan.nodes[index]!.dependencies.flatMap(
    (dependency) => session.subject(dependency) ?? [],
  )
  return new Map(
    dependencies
      .filter((other) => spec.chained || artifacts.has(nameOf(other)))
      .map((other) => [nameOf(other), other.index]),
  )
}

/** The digest that the outputs will have once the entry is restored, unless links make that impossible to tell. */
const restoredDigest = (
  session: Session,
  { spec: { outputs } }: Subject,
  entry: Entry | undefined,
): string | undefined => {
  if (entry === undefined || entry.files.some((file) => file.kind === "link")) return undefined
  const passedOver = new Set([
    ...entry.files.map((file) => Paths.parent(file.path)),
    ...Selector.make(session.files, outputs).include.map(({ base }) => Paths.relative(session.plan.root, base)),
  ])
  const files = entry.files
    .filter((file) => file.kind === "file" || !passedOver.has(file.path))
    .map((file) => ({ ...file, stat: { mode: file.mode } }))
  return files.length === 0 ? undefined : digestOfInputs(session.files, files)
}

const forecastOne = (
  session: Session,
  chain: Chain,
  subject: Subject,
  earlier: ReadonlyArray<Forecast>,
): Effect.Effect<Forecast> =>
  Effect.gen(function* () {
    const { task, spec, owner, index } = subject
    const { work } = session.plan.nodes[index]!
    const text = yield* session.store.readRecord(owner)
    const upstream = upstreamOf(session, subject)
    const known = { task, upstream, last: () => TaskRecord.decode(text) }
    const lines = chain.of(subject)
    if (typeof lines === "string") return { ...known, verdict: "unknown", reason: `${lines} has no key` }
    const artifact = (name: string): string | undefined => {
      const producer = upstream.get(name)
      return producer === undefined
        ? undefined
        : restoredDigest(session, session.subject(producer)!, earlier[producer]?.entry)
    }
    const configured =
      work._tag === "Command" ? Environment.configured(work.command.env, session.files, () => {}) : Effect.succeed({})
    const taken = yield* Effect.either(
      Effect.flatMap(configured, (env) =>
        Fingerprint.take({
          session,
          subject,
          configured: env,
          chain: lines,
          producers: chain,
          expectedArtifact: artifact,
        }),
      ),
    )
    if (taken._tag === "Left") return { ...known, verdict: "unknown", reason: taken.left.message }
    const fingerprint = taken.right
    if (work._tag !== "Command") {
      chain.contributeKey(subject, fingerprint.key)
      return { ...known, verdict: "uncached", fingerprint }
    }

    const look = Effect.gen(function* () {
      if (session.options.read === false) return "forced"
      const entry = yield* session.store.get(owner, fingerprint.key, false)
      if (entry === undefined) return TaskRecord.missReason(known.last(), fingerprint.manifest)
      const repair = yield* Restore.assess(session, subject, entry)
      return repair._tag === "Refusal" ? repair.reason : entry
    })
    const found = spec.enabled ? yield* Effect.orElseSucceed(look, () => "its entry cannot be used") : undefined
    const entry = typeof found === "object" ? found : undefined
    yield* chain.contribute(subject, fingerprint.key, restoredDigest(session, subject, spec.cutoff ? entry : undefined))
    if (typeof found === "string") return { ...known, verdict: "miss", reason: found, fingerprint }
    return { ...known, verdict: entry ? "hit" : "uncached", entry, fingerprint }
  })

/** Asks for all keys at once. Nothing is downloaded, so an entry that a run would refuse counts too. */
const askRemote = (session: Session, forecasts: ReadonlyArray<Forecast>): Effect.Effect<ReadonlyArray<Forecast>> => {
  const { remote } = session
  if (remote === undefined) return Effect.succeed(forecasts)
  const ask = (one: Forecast, index: number): Effect.Effect<Forecast> =>
    remote.reads && one.fingerprint && (one.verdict === "hit" || one.verdict === "miss")
      ? Effect.map(remote.has(session.subject(index)!, one.fingerprint.key), (has) => ({ ...one, remote: has }))
      : Effect.succeed(one)
  return Effect.ensuring(
    Effect.forEach(forecasts, ask, { concurrency: 16 }),
    remote.close({ interrupted: Effect.void, hurried: Effect.void }),
  )
}

/**
 * One forecast for each node, in the plan's order. A task that will run may change its dependents' inputs, which no
 * forecast can know: they are judged by what is on disk now. Only the stat index may be written.
 */
export const forecast = (
  plan: Plan,
  options: Options,
  warnOfRemote: (message: string) => void = () => {},
): Effect.Effect<ReadonlyArray<Forecast>, never, Host | Files | Store> =>
  Effect.gen(function* () {
    const services = yield* Effect.context<Host | Files | Store>()
    const host = Context.get(services, Host)
    const env = host.env()
    let sharing = false
    const session = new Session(
      {
        plan,
        host,
        hostEnv: () => env,
        files: Context.get(services, Files),
        store: readOnly(Context.get(services, Store), Context.get(services, Files), env),
        emit: (event) => event._tag === "Warning" && sharing && warnOfRemote(event.message),
        drained: Effect.void,
      },
      options,
    )
    const chain = new Chain(session)
    const forecasts = plan.nodes.map(({ task }): Forecast => ({
      task,
      verdict: "uncached",
      last: () => undefined,
      upstream: new Map(),
    }))
    const sorted = Graph.sort(Graph.make(plan.nodes).before)
    for (const vertex of sorted._tag === "Order" ? sorted.order : []) {
      const subject = vertex < plan.nodes.length ? session.subject(vertex) : undefined
      if (subject !== undefined) forecasts[vertex] = yield* forecastOne(session, chain, subject, forecasts)
    }
    session.scanner.save()
    const remote = Context.getOption(services, RemoteCache)
    if (remote._tag === "None") return forecasts
    sharing = true
    const { attach } = yield* Effect.promise(() => import("./Remote.js"))
    yield* attach(session, remote.value, Effect.void)
    return yield* askRemote(session, forecasts)
  })
