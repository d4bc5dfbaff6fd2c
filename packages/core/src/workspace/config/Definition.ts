/** Makes a task's definition from its merged keys: fills in the defaults, and brings every glob to the package's folder. */
import type { TaskDefinition } from "../Model.js"
import { DEFAULT_INPUTS, FROM_ROOT, type Keys, type SharedKeys } from "./Layer.js"

export interface Context {
  /** The way from the package to the root: empty, or ending in a slash. */
  readonly up: string
  readonly globalInputs: ReadonlyArray<string>
  readonly defaultOutputs: ReadonlyArray<string>
  /** Version 1's `infer`: a task with `passThroughEnv` is strict. */
  readonly inferEnvMode: boolean
}

const excludes = (glob: string): boolean => glob.startsWith("!")

/** Puts a folder, which is empty or ends in a slash, before a glob. */
export const below = (folder: string, glob: string): string =>
  excludes(glob) ? `!${folder}${glob.slice(1)}` : folder + glob

const localize = (globs: ReadonlyArray<string>, up: string): Array<string> =>
  globs.flatMap((glob) => (glob === "" || glob === "!" ? [] : glob.replace(`${FROM_ROOT}/`, up)))

const sorted = (...lists: ReadonlyArray<ReadonlyArray<string> | undefined>): Array<string> =>
  [...new Set(lists.flatMap((list) => list ?? []))].sort()

/**
 * Gantry hashes every input once the dependencies have finished, so a `jit` group is one more set of files. It stays
 * apart from `inputs`, whose exclusions do not hold for it. Where sets must share a list, more is hashed, never less.
 */
const inputsOf = (
  keys: SharedKeys,
  { up, globalInputs }: Context,
): Pick<TaskDefinition, "inputs" | "extraInputs" | "dependencyOutputs"> => {
  let inputs: Array<string> = []
  const late: Array<string> = []
  const from: Array<string> = []
  let lateDefaults = false
  for (const entry of keys.inputs ?? []) {
    const {
      mode = "startup",
      globs = [],
      withDefaults = false,
      ...rest
    } = typeof entry === "string" ? { globs: [entry] } : entry
    if (mode === "startup") {
      inputs.push(...(withDefaults ? [DEFAULT_INPUTS] : []), ...localize(globs, up))
      continue
    }
    lateDefaults ||= withDefaults || globs.includes(DEFAULT_INPUTS)
    if (mode === "jit") late.push(...localize(globs, up).filter((glob) => glob !== DEFAULT_INPUTS && !excludes(glob)))
    else from.push(...(rest.from ?? keys.dependsOn ?? []))
  }
  if (lateDefaults) inputs = [DEFAULT_INPUTS, ...inputs.filter((glob) => !excludes(glob))]
  const global = globalInputs.map((glob) => below(up, glob))
  const optsOut = global.length > 0 && inputs.some((glob) => glob.startsWith(up === "" ? "!" : "!../"))
  return {
    inputs: optsOut ? [...global, ...(inputs.every(excludes) ? [DEFAULT_INPUTS] : []), ...inputs] : inputs,
    extraInputs: [...(optsOut ? [] : global), ...late, ...localize(keys.dotEnv ?? [], up)],
    dependencyOutputs: from.length > 0 ? from : undefined,
  }
}

export const define = ({ shared, own }: Keys, context: Context): TaskDefinition => {
  const { cutoff = false, clean = false, platform = false, dependencyInputs = false, inputCommands, ...command } = own
  const { envFile } = command
  const passThroughEnv = shared.passThroughEnv ? sorted(shared.passThroughEnv) : null
  return {
    dependsOn: [...new Set(shared.dependsOn)],
    with: [...new Set(shared.with)],
    ...inputsOf(shared, context),
    outputs: localize(shared.outputs ?? context.defaultOutputs, context.up),
    env: sorted(shared.env, shared.dependsOnEnv),
    passThroughEnv,
    envMode: shared.envMode ?? (context.inferEnvMode && passThroughEnv ? "strict" : undefined),
    cache: shared.cache ?? true,
    persistent: shared.persistent ?? false,
    interactive: shared.interactive ?? false,
    interruptible: shared.interruptible ?? false,
    outputLogs: shared.outputLogs ?? "full",
    tags: shared.tags ?? [],
    dependencyInputs,
    inputCommands: sorted(inputCommands),
    ...(shared.experimentalCI !== undefined && { experimentalCI: shared.experimentalCI }),
    cutoff,
    clean,
    platform,
    command: envFile === undefined ? command : { ...command, envFile: localize([envFile].flat(), context.up) },
  }
}

/** A key that the rest of the definition contradicts, and what to do about it. */
export const conflictIn = (definition: TaskDefinition): readonly [key: string, advice: string] | undefined => {
  if (definition.interactive && definition.cache && !definition.persistent)
    return ["interactive", 'is interactive, so it cannot be cached. Add "cache": false.']
  if (definition.interruptible && !definition.persistent)
    return ["interruptible", 'is interruptible, which only a persistent task can be. Add "persistent": true.']
  if (definition.cutoff && definition.outputs.every(excludes))
    return ["cutoff", 'has "cutoff", so its dependents hash its outputs, but it has none. Add "outputs".']
  return undefined
}
