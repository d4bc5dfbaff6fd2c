/** Runs a user's Effect as part of a task: with the task's Layers, Scope, span and log annotations, and a way back to it. */
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as FiberRef from "effect/FiberRef"
import * as HashMap from "effect/HashMap"
import * as Inspectable from "effect/Inspectable"
import * as Option from "effect/Option"
import * as Scope from "effect/Scope"
import * as Tracer from "effect/Tracer"
import type { CommandContext } from "../definition/Command.js"
import { unchecked } from "../definition/Returned.js"
import { encode } from "../text/Text.js"
import type { ActionContext } from "./ActionContext.js"
import type { Variables } from "./Environment.js"

/** The task that an Effect runs in. */
export interface TaskContext extends Omit<CommandContext, "signal"> {
  readonly name: string
  readonly mode: string
}

/** The environment is built only for a task that asks for it. */
export class RunningTask implements TaskContext {
  readonly name: string
  readonly mode: string
  readonly cwd: string
  readonly #context: ActionContext

  constructor(context: ActionContext) {
    this.#context = context
    this.name = context.task.name
    this.mode = context.task.mode
    this.cwd = context.command.cwd
  }

  /** Behind a getter, so that printing the task shows nothing of the run. */
  get context(): ActionContext {
    return this.#context
  }

  get env(): Variables {
    return this.#context.env()
  }

  readonly ready = (): void => this.#context.onReady()

  readonly log = (...parts: ReadonlyArray<unknown>): void => {
    const words = parts.map((part) => (part instanceof Error ? String(part) : Inspectable.toStringUnknown(part, 0)))
    const line = encode(`${words.join(" ")}\n`)
    this.#context.onOutput("stdout", this.#context.run.secrets.hideInBytes(line), line)
  }
}

const CurrentTask = Context.GenericTag<RunningTask>("gantry/CurrentTask")

export const current: Effect.Effect<Option.Option<RunningTask>> = Effect.serviceOption(CurrentTask)

/** Gives `undefined` outside a run. */
export const withContext = <A, E, R>(
  use: (context: ActionContext | undefined) => Effect.Effect<A, E, R>,
): Effect.Effect<A, E, R> => Effect.flatMap(current, (task) => use(Option.getOrUndefined(task)?.context))

type Annotations = HashMap.HashMap<string, unknown>

/** The tasks of a run mostly start from the same annotations and mode. */
let last: { readonly outer: Annotations; readonly mode: string; readonly both: Annotations } | undefined

const withMode = (outer: Annotations, mode: string): Annotations => {
  if (last?.outer !== outer || last.mode !== mode) last = { outer, mode, both: HashMap.set(outer, "mode", mode) }
  return last.both
}

/** What it sets on the fiber stays there, since every fiber that comes here is the task's own. */
export const enter = <A, E>(
  context: ActionContext,
  effect: Effect.Effect<A, E, unknown>,
): Effect.Effect<A, unknown> => {
  const { run, task, index, span } = context
  const entered = Effect.withFiberRuntime<A, E>((fiber) => {
    const services = new Map(fiber.currentContext.unsafeMap)
      .set(Scope.Scope.key, context.scope)
      .set(CurrentTask.key, new RunningTask(context))
    if (span !== undefined) services.set(Tracer.ParentSpan.key, span)
    const outer = fiber.getFiberRef(FiberRef.currentLogAnnotations)
    const annotate = FiberRef.set(
      FiberRef.currentLogAnnotations,
      HashMap.set(withMode(outer, task.mode), "task", task.label),
    )
    const inTask = Context.unsafeMake<unknown>(services)
    // A command is the last thing that its fiber runs, which spares putting the old services back.
    return Effect.flatMap(annotate, () =>
      context.role === "command"
        ? Effect.flatMap(FiberRef.set(FiberRef.currentContext, inTask), () => unchecked(effect))
        : Effect.mapInputContext<A, E, unknown, never>(effect, () => inTask),
    )
  })
  const layers = run.plan.nodes[index]!.layers
  return layers === undefined ? entered : run.layers.provide(layers, entered)
}
