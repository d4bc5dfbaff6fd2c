/** Runs a worker: takes jobs from the queue, does each in this checkout, and shows what it does. */
import { describePlan } from "@gantry/core/events/PlannedTasks.js"
import type { RunEvent } from "@gantry/core/events/RunEvent.js"
import type { Job, Outcome } from "@gantry/core/services/Job.js"
import { RemoteCache } from "@gantry/core/services/RemoteCache.js"
import { printableLines } from "@gantry/core/text/Printable.js"
import { messageOf } from "@gantry/core/text/Text.js"
import { UserError } from "@gantry/core/text/UserError.js"
import * as WorkerJob from "@gantry/core/workers/WorkerJob.js"
import { listen } from "@gantry/node/process/Signals.js"
import { serve } from "@gantry/node/queue/Serve.js"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Layer from "effect/Layer"
import type { QueueSettings } from "../../flags/QueueFlags.js"
import { drained } from "../../terminal/BackPressure.js"
import { reporter } from "../../terminal/Reporter.js"
import { remoteOf } from "../remote/Detect.js"
import { ofSignal } from "../run/ExitCode.js"
import type { Invocation } from "../Subcommand.js"
import * as Checkout from "./Checkout.js"
import { requireLibraries } from "./WithQueue.js"

export interface Settings extends QueueSettings {
  readonly worker: string
  readonly concurrency: number
  readonly idleMs: number
}

/** Gives the exit code. */
export const work = async (invocation: Invocation, settings: Settings): Promise<number> => {
  const { args, terminal } = invocation
  const say = (message: string): void =>
    terminal.write(message.startsWith("warning") ? "stderr" : "stdout", printableLines(`gantry: ${message}\n`))
  await requireLibraries()
  const checkout = await Checkout.open(invocation)
  const remote = await remoteOf({ ...checkout, args, warn: (message) => say(`warning: ${message}`) })
  const noRemote = new UserError(
    'A worker needs the remote cache that the main job uses. Give it --api and a token, or run "gantry login".',
  )
  if (remote === undefined) throw noRemote
  const slots = Effect.unsafeMakeSemaphore(settings.concurrency)

  const program = Effect.gen(function* () {
    const platform = yield* Layer.build(remote.platform)
    const services = Context.add(platform, RemoteCache, Context.unsafeGet(platform, RemoteCache))

    const runJob = (job: Job): Effect.Effect<Outcome> =>
      Effect.matchEffect(Effect.tryPromise({ try: () => checkout.plan(job), catch: messageOf }), {
        onFailure: (message) => Effect.succeed(WorkerJob.declined(message)),
        onSuccess: ({ plan, cache, nameOf }) => {
          const show = reporter({ terminal, nameOf })
          show({ _tag: "RunStarted", time: Date.now(), modes: plan.modes, tasks: describePlan(plan) })
          // The main job has missed already, and says why.
          const notify = (event: RunEvent): void => (event._tag === "CacheChecked" ? undefined : show(event))
          return Effect.provide(WorkerJob.perform(plan, job, cache, { notify, drained: drained(terminal) }), services)
        },
      })

    const perform = async (job: Job, signal: AbortSignal, onStart: () => void): Promise<Outcome> => {
      const exit = await Effect.runPromiseExit(
        slots.withPermits(1)(Effect.zipRight(Effect.sync(onStart), runJob(job))),
        { signal },
      )
      const outcome = Exit.getOrElse(exit, () =>
        WorkerJob.declined(signal.aborted ? "it was cancelled" : "the worker broke down"),
      )
      const name = JSON.stringify(`${job.task.name}#${job.task.mode}`)
      if (outcome._tag === "Differs")
        say(`warning: ${name} is refused: its key, or a dependency's, differs here. The main job says how.`)
      if (outcome._tag === "Declined") say(`warning: ${name} is given back: ${outcome.message}.`)
      return outcome
    }

    const stop = new AbortController()
    let code = 0
    yield* listen((signal) => {
      code ||= ofSignal(signal)
      stop.abort()
    })
    const trouble = yield* Effect.promise(() => serve({ ...settings, perform, say, signal: stop.signal }))
    return { code, trouble }
  })
  const { code, trouble } = await Effect.runPromise(Effect.scoped(program))
  if (code === 0 && trouble !== undefined) throw new UserError(`${trouble}.`)
  if (code === 0) say("No task has come for a while, so this worker ends.")
  return code
}
