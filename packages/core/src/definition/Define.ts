/**
 * Makes tasks and pipelines. Only a wrong link between them throws here, with builderman's messages;
 * every other flaw is reported by the run that meets it.
 */
import { pipeArguments, type Pipeable } from "effect/Pipeable"
import type { CarriedContext, CarriedError, ContextOf, ErrorOf } from "./Inference.js"
import { isInputResolver } from "./InputResolver.js"
import {
  type AnyLayer,
  ArtifactTypeId,
  type CheckedTaskConfig,
  type Codec,
  type Command,
  type CommandConfig,
  commandIn,
  type Definition,
  type Dependency,
  type GroupConfig,
  isArtifact,
  isConfig,
  isPipeline,
  LastTypeId,
  LayersTypeId,
  listedIn,
  type Pipeline,
  PipelineTypeId,
  type PlainDefinition,
  type Reference,
  referenceOf,
  runsOnce,
  type Task,
  TaskCommandTypeId,
  type TaskConfig,
  TaskTypeId,
  type ValueConfig,
} from "./Task.js"

const NOT_A_TASK = "Invalid dependency: must be a task or a pipeline converted to a task"
const NOT_A_COMMAND_DEPENDENCY = "Invalid dependency type. Dependencies can only be Task objects."

const references = (values: Iterable<unknown> | undefined, message: string): Array<Reference> =>
  Array.from(values ?? [], (value) => {
    const reference = referenceOf(value)
    if (reference === undefined) throw new Error(message)
    return reference
  })

/** Copies a list or a record, and leaves anything else for the plan to refuse. */
const copy = <A>(value: A): A =>
  typeof value === "object" && value !== null ? Object.assign(Array.isArray(value) ? [] : {}, value) : value

const toConfig = (command: Command): CommandConfig => {
  if (!isConfig(command)) return { run: Array.isArray(command) ? [...command] : command }
  references(command.dependencies, NOT_A_COMMAND_DEPENDENCY)
  const { cache, env } = command
  for (const input of Array.isArray(cache?.inputs) ? cache.inputs : []) {
    const valid = typeof input === "string" ? input !== "" : isArtifact(input) || isInputResolver(input)
    if (!valid) throw new Error("Invalid item in cache.inputs.")
  }
  // `dependencies` stays the caller's array, as in builderman, where scripts add to it later.
  return {
    ...command,
    ...(env && { env: copy(env) }),
    ...(typeof cache === "object" &&
      cache !== null && {
        cache: { ...cache, inputs: copy(cache.inputs), outputs: copy(cache.outputs) },
      }),
  }
}

// Ids only have to differ, and the platform's random UUIDs cost milliseconds to load.
const hex = (): string => (Math.floor(Math.random() * 0x10000) + 0x10000).toString(16).slice(1)
const PREFIX = `${hex()}${hex()}-${hex()}-4${hex().slice(1)}-a${hex().slice(1)}-${hex()}`
let defined = 0
const uuid = (): string => PREFIX + (defined++).toString(16).padStart(8, "0")

const commandOf = (definition: Definition, mode: string): CommandConfig => {
  const command = commandIn(definition, mode)
  if (command === undefined) throw new Error(`Task "${definition.name}" does not have a command "${mode}"`)
  return command
}

const checkArtifact = (definition: Definition, mode: string): void => {
  const { cache } = commandOf(definition, mode)
  const subject = `Task "${definition.name}" command "${mode}"`
  if (!cache) throw new Error(`${subject} does not have cache configuration. Add cache: { outputs: [...] } to it.`)
  if (!cache.outputs?.length) throw new Error(`${subject} does not have cache.outputs defined. List what it writes.`)
}

const pipe: Pipeable["pipe"] = function (this: unknown) {
  // eslint-disable-next-line prefer-rest-params
  return pipeArguments(this, arguments)
}

const fromDefinition = <E, R>(definition: Definition, layers?: ReadonlyArray<AnyLayer>): Task<E, R> => {
  const self: Task<E, R> = {
    [TaskTypeId]: definition,
    [LayersTypeId]: layers,
    name: definition.name,
    command: (mode) => {
      if (definition._tag === "Plain") commandOf(definition, mode)
      return { [TaskCommandTypeId]: definition, [LayersTypeId]: layers, mode }
    },
    artifact: (mode) => {
      checkArtifact(definition, mode)
      return { [ArtifactTypeId]: definition, [LayersTypeId]: layers, task: self, command: mode }
    },
    andThen: (config) => fromReferences<E, R>([{ task: definition, layers }]).andThen(config),
    pipe,
  }
  return self
}

const define = (config: TaskConfig, after: ReadonlyArray<Reference>): PlainDefinition => {
  if (typeof config?.commands !== "object" || config.commands === null) {
    throw new TypeError(`Task "${config?.name}" has no commands. Give it some, as in commands: { build: "tsc" }.`)
  }
  const commands = new Map<string, CommandConfig>()
  for (const [mode, command] of Object.entries(config.commands)) {
    if (command !== undefined) commands.set(mode, toConfig(command))
  }
  return {
    _tag: "Plain",
    id: uuid(),
    name: String(config.name ?? "unnamed"),
    dependencies: [...after, ...references(config.dependencies, NOT_A_TASK)],
    config: { ...config, env: copy(config.env) },
    commands,
  }
}

const group = (members: ReadonlyArray<Reference>, config: GroupConfig): Definition => ({
  _tag: "Group",
  id: uuid(),
  name: String(config.name ?? "unnamed"),
  dependencies: references(config.dependencies, NOT_A_TASK),
  config: { ...config, env: copy(config.env) },
  members,
})

const fromReferences = <E, R>(listed: ReadonlyArray<Reference>, last = listed): Pipeline<E, R> => ({
  [PipelineTypeId]: listed,
  [LastTypeId]: last,
  pipe,
  toTask: (config) => fromDefinition(group(listed, config)),
  andThen: (config) => {
    const next = { task: define(config, last) }
    return fromReferences([...listed, next], [next])
  },
})

export const task = <C extends TaskConfig>(config: CheckedTaskConfig<C>): Task<ErrorOf<C>, ContextOf<C>> =>
  fromDefinition(define(config, []))

export const pipeline = <T extends ReadonlyArray<Dependency<unknown, unknown>>>(
  tasks: T,
): Pipeline<CarriedError<T[number]>, CarriedContext<T[number]>> => fromReferences(references(tasks, NOT_A_TASK))

export const value = (config: ValueConfig, codec: Codec | undefined): Task<unknown, unknown> => {
  const { name, cwd, dependencies, env, ...command } = config
  const definition = define({ name, cwd, dependencies, env, commands: {} }, [])
  const once = definition.dependencies.every(({ task, mode }) => mode !== undefined || runsOnce(task))
  return fromDefinition({ ...definition, value: { command: toConfig(command), codec, once } })
}

export const provideTask = (self: Task<unknown, unknown>, layer: AnyLayer): Task<unknown, unknown> =>
  fromDefinition(self[TaskTypeId], [...(self[LayersTypeId] ?? []), layer])

export const providePipeline = (self: unknown, layer: AnyLayer): Pipeline<unknown, unknown> => {
  const listed = listedIn(self)
  if (listed === undefined) throw new TypeError("Pipeline.provide takes a pipeline or a task.")
  const provided = (all: ReadonlyArray<Reference>): Array<Reference> =>
    all.map((reference) => ({ ...reference, layers: [...(reference.layers ?? []), layer] }))
  return fromReferences(provided(listed), provided((isPipeline(self) && self[LastTypeId]) || listed))
}
