/** Compiles a checked command, as its author wrote it, into the form that a plan holds. */
import * as Effect from "effect/Effect"
import {
  type EnvConfig,
  isEffect,
  isRedacted,
  isSchedule,
  type ReadyWhen,
  type Runnable,
  toMillis,
} from "../definition/Command.js"
import { isInputResolver } from "../definition/InputResolver.js"
import { ArtifactTypeId, type CommandConfig, commandIn, isArtifact, type PlainDefinition } from "../definition/Task.js"
import * as Paths from "../text/Paths.js"
import { Flaw, inheritsInput, toProcess } from "./Invocations.js"
import * as Plan from "./Plan.js"

export interface Setting {
  readonly root: string
  readonly windows: boolean
  /** Set under CI, where nobody answers a prompt. */
  readonly unattended: boolean
}

const toAction = (run: Runnable, shell: boolean | undefined, windows: boolean, field: string): Plan.Action => {
  if (isEffect(run)) return { _tag: "Effect", effect: run }
  if (typeof run === "function") return { _tag: "Function", run }
  const { invocation, display } = toProcess(run, shell, windows, field)
  return { _tag: "Process", steps: [invocation], display }
}

const toReadiness = (when: ReadyWhen, cwd: string, windows: boolean): Plan.Readiness => {
  if (typeof when === "function") return { _tag: "Predicate", test: when }
  if (when instanceof RegExp) return { _tag: "Log", pattern: when }
  if ("log" in when) return { _tag: "Log", pattern: when.log }
  if ("port" in when) return { _tag: "Port", port: when.port, host: when.host }
  if ("http" in when) return { _tag: "Http", url: when.http }
  if ("file" in when) return { _tag: "File", path: Paths.resolve(cwd, Paths.toSlashes(when.file, windows)) }
  if ("effect" in when) return { _tag: "Effect", effect: when.effect }
  return { _tag: "Command", invocation: toProcess(when.command, undefined, windows, "readyWhen.command").invocation }
}

const toVariables = (env: EnvConfig): Pick<Plan.EnvSpec, "variables" | "computed"> => {
  const variables: Record<string, string | undefined> = {}
  let computed: Record<string, Effect.Effect<unknown, unknown, unknown>> | undefined
  for (const name in env) {
    const value = env[name]
    if (isEffect(value)) (computed ??= {})[name] = value
    else if (isRedacted(value)) (computed ??= {})[name] = Effect.succeed(value)
    else variables[name] = value === undefined ? undefined : String(value)
  }
  return computed === undefined ? { variables } : { variables, computed }
}

export const cwdOf = (task: PlainDefinition, { root, windows }: Setting): string =>
  typeof task.config.cwd === "string" ? Paths.resolve(root, Paths.toSlashes(task.config.cwd, windows)) : root

export const toCommand = (config: CommandConfig, cwd: string, env: EnvConfig, setting: Setting): Plan.Command => {
  const { windows } = setting
  const defaults = Plan.commandDefaults
  const readiness: Plan.Readiness | undefined =
    config.readyWhen !== undefined
      ? toReadiness(config.readyWhen, cwd, windows)
      : config.persistent
        ? { _tag: "Started" }
        : undefined
  const millis = (time: unknown, otherwise: number): number =>
    time === undefined ? otherwise : (toMillis(time) ?? otherwise)
  const envFiles = typeof config.envFile === "string" ? [config.envFile] : (config.envFile ?? [])
  return {
    action: toAction(config.run, config.shell, windows, "run"),
    cwd,
    env: {
      files: envFiles.map((file) => Paths.resolve(cwd, Paths.toSlashes(file, windows))),
      ...toVariables(env),
      ...(windows && { ignoreCase: true }),
    },
    stdin:
      (config.interactive ?? inheritsInput(config.run))
        ? "inherit"
        : readiness !== undefined || !setting.unattended
          ? "open"
          : "closed",
    readiness,
    readyTimeoutMs: millis(config.readyTimeout, defaults.readyTimeoutMs),
    completedTimeoutMs: millis(config.completedTimeout, defaults.completedTimeoutMs),
    stopWhenUnused: config.stopWhenUnused ?? defaults.stopWhenUnused,
    interruptible: config.interruptible ?? defaults.interruptible,
    stopSignal: config.stopSignal ?? defaults.stopSignal,
    stopTimeoutMs: millis(config.stopTimeout, defaults.stopTimeoutMs),
    teardown: config.teardown ? toAction(config.teardown, undefined, windows, "teardown") : undefined,
    teardownTimeoutMs: millis(config.teardownTimeout, defaults.teardownTimeoutMs),
    retry: typeof config.retry === "number" || isSchedule(config.retry) ? config.retry : defaults.retry,
    resources: config.resources ?? defaults.resources,
  }
}

/** The strings of a list. Scripts written for builderman hold other things among their outputs, which it drops. */
const patternsOf = (list: unknown, windows: boolean): Array<string> =>
  (Array.isArray(list) ? list : []).flatMap((item) =>
    typeof item === "string" && item !== "" ? [Paths.toSlashes(item, windows)] : [],
  )

export const outputsOf = (task: PlainDefinition, mode: string, setting: Setting): Plan.FileSet => ({
  cwd: cwdOf(task, setting),
  patterns: patternsOf(commandIn(task, mode)?.cache?.outputs, setting.windows),
})

export const toCacheSpec = (
  task: PlainDefinition,
  mode: string,
  command: Plan.Command,
  setting: Setting,
): Plan.CacheSpec | undefined => {
  const config = commandIn(task, mode)
  const cache = config?.cache
  if (!cache || config.persistent) return undefined
  const { action, cwd } = command
  if (action._tag !== "Process" && cache.version === undefined) {
    throw new Flaw("A cached function or Effect needs cache.version, a string that you change when its code changes.")
  }
  if (task.value !== undefined && task.value.codec === undefined)
    throw new Flaw("A cached value needs a schema, by which it is stored and read back.")
  // The same checkout has the same keys anywhere.
  const portable = (step: Plan.Invocation): Plan.Invocation =>
    step.cwd === undefined ? step : { ...step, cwd: Paths.relative(cwd, Paths.resolve(cwd, step.cwd)) }
  const inputs: Array<Plan.Input> = [
    { _tag: "Files", files: { cwd, patterns: patternsOf(cache.inputs, setting.windows) } },
  ]
  for (const input of cache.inputs ?? []) {
    if (isInputResolver(input)) inputs.push({ _tag: "Resolver", resolver: input })
    if (!isArtifact(input)) continue
    const producer = input[ArtifactTypeId]
    if (producer._tag !== "Plain") continue
    inputs.push({
      _tag: "Artifact",
      name: `${producer.name}#${input.command}`,
      files: outputsOf(producer, input.command, setting),
    })
  }
  return {
    name: task.name,
    enabled: true,
    facts: {
      command: action._tag === "Process" ? JSON.stringify(action.steps.map(portable)) : action._tag,
      ...(cache.version !== undefined && { version: cache.version }),
    },
    inputs,
    outputs: outputsOf(task, mode, setting),
    env: cache.env ?? [],
    platform: cache.platform ?? false,
    restore: cache.restore ?? true,
    clean: cache.clean ?? false,
    chained: false,
    cutoff: false,
  }
}
