/** Works out the variables that are Effects, and lets `Config` inside a task see the task's variables. */
import * as ConfigError from "effect/ConfigError"
import * as ConfigProvider from "effect/ConfigProvider"
import * as ConfigProviderPathPatch from "effect/ConfigProviderPathPatch"
import * as Context from "effect/Context"
import * as DefaultServices from "effect/DefaultServices"
import * as Effect from "effect/Effect"
import { type Env, isRedacted } from "../definition/Command.js"
import type { ActionContext } from "./ActionContext.js"
import * as CurrentTask from "./CurrentTask.js"
import * as Failure from "./Failure.js"
import type { Secrets } from "./Secrets.js"

const textOf = (value: unknown, secrets: Secrets): Effect.Effect<string | undefined> => {
  if (isRedacted(value)) return Effect.sync(() => secrets.reveal(value))
  if (value === undefined) return Effect.succeed(undefined)
  return ["string", "number", "boolean"].includes(typeof value)
    ? Effect.succeed(String(value))
    : Effect.dieMessage(
        `It must give a string, a number, a boolean or a Redacted, not ${value === null ? "null" : `a value of type ${typeof value}`}.`,
      )
}

/** Gives the text of one variable. */
export const compute = (
  context: ActionContext,
  name: string,
  effect: Effect.Effect<unknown, unknown, unknown>,
): Effect.Effect<string | undefined, Failure.Failure> =>
  CurrentTask.enter(context, effect).pipe(
    Effect.flatMap((value) => textOf(value, context.run.secrets)),
    Effect.catchAllCause((cause) =>
      Effect.fail(Failure.fromFault(context.task, Failure.faultOf(cause), `The variable ${name} has no value`)),
    ),
  )

const providerOf = (variables: Env): ConfigProvider.ConfigProvider =>
  ConfigProvider.fromMap(
    new Map(Object.entries(variables).flatMap(([name, value]) => (value === undefined ? [] : [[name, value]]))),
    { pathDelim: "_" },
  )

const isDefault = (provider: ConfigProvider.ConfigProvider): boolean =>
  provider === Context.get(DefaultServices.liveServices, ConfigProvider.ConfigProvider)

/**
 * The task's variables come first, and the application's provider answers for the others. One provider serves the whole
 * run and asks which task it is in, so a task that reads no Config pays nothing.
 */
const taskAware = (outer: ConfigProvider.ConfigProvider): ConfigProvider.ConfigProvider => {
  const flatFor = (context: ActionContext | undefined, name?: string): ConfigProvider.ConfigProvider.Flat => {
    const variables = context === undefined ? {} : isDefault(outer) ? context.env() : context.configured()
    const own = providerOf(variables)
    // A variable that is wrong, or that the task has removed, must not be replaced by another.
    const decided =
      name !== undefined && [variables, context?.configured() ?? {}].some((env) => Object.hasOwn(env, name))
    return (decided ? own : ConfigProvider.orElse(own, () => outer)).flattened
  }
  const missing = (path: ReadonlyArray<string>) => (error: ConfigError.ConfigError) =>
    ConfigError.isMissingDataOnly(error)
      ? ConfigError.MissingData([...path], `Expected ${path.join("_")} to be set`, { pathDelim: "_" })
      : error
  return ConfigProvider.fromFlat(
    ConfigProvider.makeFlat({
      load: (path, config, split) =>
        Effect.mapError(
          CurrentTask.withContext((context) => flatFor(context, path.join("_")).load(path, config, split)),
          missing(path),
        ),
      enumerateChildren: (path) => CurrentTask.withContext((context) => flatFor(context).enumerateChildren(path)),
      patch: ConfigProviderPathPatch.empty,
    }),
  )
}

/** For the fiber of a run. */
export const offerToConfig = <A, E, R>(run: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> =>
  Effect.configProviderWith((outer) => Effect.withConfigProvider(run, taskAware(outer)))
