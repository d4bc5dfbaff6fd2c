/** A validated graph of plain values: what every front end compiles to, and all that the scheduler knows. */
import type * as Effect from "effect/Effect"
import type * as Either from "effect/Either"
import type * as Schedule from "effect/Schedule"
import type { CommandFunction, Env } from "../definition/Command.js"
import type { InputResolver } from "../definition/InputResolver.js"
import type { PipelineError } from "../definition/PipelineError.js"
import type { AnyLayer, Codec, Reference } from "../definition/Task.js"

export const MAX_TASKS = 100_000
export const MAX_GROUP_DEPTH = 100

/** How events and stats name a node. */
export interface TaskRef {
  /** Unique in a run. */
  readonly id: string
  /** The task's own name. */
  readonly name: string
  /** The name behind those of its groups, as in `outer:inner:member`. */
  readonly label: string
  readonly mode: string
}

/** One process to start: a program with its arguments, or a line for the shell. */
export type Invocation = (
  { readonly _tag: "Direct"; readonly argv: ReadonlyArray<string> } | { readonly _tag: "Shell"; readonly line: string }
) & {
  readonly env?: Env | undefined
  /** From the command's folder. */
  readonly cwd?: string | undefined
}

export type Action =
  /** The steps run one after another, until one fails. */
  | { readonly _tag: "Process"; readonly steps: ReadonlyArray<Invocation>; readonly display: string }
  | { readonly _tag: "Function"; readonly run: CommandFunction }
  | { readonly _tag: "Effect"; readonly effect: Effect.Effect<unknown, unknown, unknown> }

export type Readiness =
  | { readonly _tag: "Started" }
  | { readonly _tag: "Predicate"; readonly test: (stdout: string) => unknown }
  | { readonly _tag: "Log"; readonly pattern: string | RegExp }
  | { readonly _tag: "Port"; readonly port: number; readonly host: string | undefined }
  | { readonly _tag: "Http"; readonly url: string }
  | { readonly _tag: "Command"; readonly invocation: Invocation }
  | { readonly _tag: "File"; readonly path: string }
  | { readonly _tag: "Effect"; readonly effect: Effect.Effect<unknown, unknown, unknown> }

/** The layers of a command's environment, weakest first. */
export interface EnvSpec {
  /** Whether names that differ only in letter case are one variable, as on Windows. */
  readonly ignoreCase?: boolean
  /** Which of the host's variables pass; all of them when absent. */
  readonly inherit?: ((name: string) => boolean) | undefined
  /** Dotenv files, absolute. They are read when the task's turn comes, since a dependency may write them. */
  readonly files: ReadonlyArray<string>
  readonly variables: Env
  /** Variables that are worked out, in this order, when the task's turn comes. Secrets are among them. */
  readonly computed?: Readonly<Record<string, Effect.Effect<unknown, unknown, unknown>>> | undefined
  /** Folders to put before PATH. When absent: every `node_modules/.bin` from the task's folder upward. */
  readonly bins?: ReadonlyArray<string> | undefined
  /** Variables that are set to the task's key. */
  readonly keyVariables?: ReadonlyArray<string> | undefined
}

/** `terminal` is `inherit` when the host has a terminal for input, and `open` otherwise. */
export type Stdin = "open" | "closed" | "inherit" | "terminal"

export interface Command {
  readonly action: Action
  /** Absolute. */
  readonly cwd: string
  readonly env: EnvSpec
  readonly stdin: Stdin
  /** Present for a service. */
  readonly readiness: Readiness | undefined
  readonly readyTimeoutMs: number
  readonly completedTimeoutMs: number
  readonly stopWhenUnused: boolean
  /** A rerun restarts this service, and does not pass through it. */
  readonly interruptible: boolean
  readonly stopSignal: string
  readonly stopTimeoutMs: number
  readonly teardown: Action | undefined
  readonly teardownTimeoutMs: number
  readonly retry: number | Schedule.Schedule<unknown, unknown, unknown>
  readonly resources: Readonly<Record<string, number>>
}

/** Files, folders and globs, relative to `cwd` or absolute. A leading `!` excludes. */
export interface FileSet {
  /** Absolute. */
  readonly cwd: string
  readonly patterns: ReadonlyArray<string>
  /**
   * By Turborepo's rules: a folder that a glob matches does not bring its contents, and a walk does not enter a link,
   * though what the link leads to is hashed.
   */
  readonly shallow?: boolean | undefined
  /** For `shallow` inputs: also all below `cwd` that git tracks or does not ignore. */
  readonly tracked?: boolean | undefined
  /** For `shallow` inputs: also the files in git's index that these globs match, whatever `patterns` exclude. */
  readonly committed?: ReadonlyArray<string> | undefined
}

export type Input =
  | {
      readonly _tag: "Files"
      readonly files: FileSet
      /** A pattern that matches nothing is no cause for a warning. */
      readonly optional?: boolean | undefined
      /** For a large set that many tasks share: those in other folders hold one digest of it, under this name. */
      readonly summary?: string | undefined
    }
  /** The present content of another command's outputs, under that command's name. */
  | { readonly _tag: "Artifact"; readonly name: string; readonly files: FileSet }
  | { readonly _tag: "Resolver"; readonly resolver: InputResolver }

/** A line for the shell, run in the plan's root, whose output is hashed. */
export interface InputCommand {
  readonly line: string
  /** Which of the host's variables pass. */
  readonly inherit: (name: string) => boolean
}

export interface CacheSpec {
  /** Names the task in the store, together with the node's mode and `outputs.cwd`. */
  readonly name: string
  /** With `false`, the key only serves the task's dependents, and nothing is looked up or stored. */
  readonly enabled: boolean
  /** Further values to hash, by the name that a miss gives them: `command`, `version`. */
  readonly facts: Readonly<Record<string, string>>
  /** Digests that the task's dependents must see even through a cutoff, such as its slice of the lockfile. */
  readonly externals?: Readonly<Record<string, string>> | undefined
  /** Gives those of them that may change during a run, as they are now. */
  readonly reread?: (() => Promise<Readonly<Record<string, string>>>) | undefined
  /** The files and folders, beside the lockfile, that they were read from; absolute. */
  readonly externalPaths?: (() => ReadonlyArray<string>) | undefined
  readonly inputs: ReadonlyArray<Input>
  readonly commands?: ReadonlyArray<InputCommand> | undefined
  readonly outputs: FileSet
  /** Patterns of inherited variables to hash. */
  readonly env: ReadonlyArray<string>
  readonly platform: boolean
  readonly restore: boolean
  readonly clean: boolean
  /** Whether the key holds the keys of the node's dependencies. */
  readonly chained: boolean
  /** Chained dependents hold the content of the outputs in place of this key. */
  readonly cutoff: boolean
}

export type Work =
  | { readonly _tag: "Command"; readonly command: Command }
  | { readonly _tag: "Group"; readonly members: ReadonlyArray<number>; readonly limit: number }
  /** The task has no command for the mode, but still passes order, and a key, from its dependencies to its dependents. */
  | { readonly _tag: "Skip" }
  /** The same, under `strict`: it fails when its turn comes. */
  | { readonly _tag: "Missing" }

/** A task in one mode. Other nodes are named by their place in `Plan.nodes`. */
export interface Node {
  readonly task: TaskRef
  readonly work: Work
  readonly dependencies: ReadonlyArray<number>
  /** The groups that must have begun before this node does, and whose limits it counts against. */
  readonly groups: ReadonlyArray<number>
  readonly cache: CacheSpec | undefined
  /** The id of the definition that it was made from, in a pipeline in code. */
  readonly definition?: string | undefined
  /** Present for a value task. With `once`, this one node stands for the task in every mode. */
  readonly value?: { readonly codec: Codec | undefined; readonly once: boolean } | undefined
  /** What is provided to its Effects, outermost first. */
  readonly layers?: ReadonlyArray<AnyLayer> | undefined
}

/** Asks for the plan of the tasks that a running task has named. */
export interface SubplanRequest {
  readonly listed: ReadonlyArray<Reference>
  readonly parent: TaskRef
  /** The variables that the parent's definition sets. */
  readonly env: Env
  /** The units of each pool that subtasks can get. */
  readonly resources: Readonly<Record<string, number>>
  /** Whether the run has this task already. It is then left out, with its edges. */
  readonly isInRun: (task: Reference["task"], mode: string) => boolean
  /** Gives the id of the next node. */
  readonly idOf: (label: string) => string
}

/** The outputs that a command declares, whether or not it is in the plan. */
export interface Claim {
  readonly name: string
  readonly mode: string
  readonly outputs: FileSet
}

export interface Warning {
  readonly message: string
  readonly task?: TaskRef | undefined
}

export interface Plan {
  /** Absolute. Keys hold paths relative to it, and a restore writes only below it. */
  readonly root: string
  readonly modes: ReadonlyArray<string>
  readonly nodes: ReadonlyArray<Node>
  /** The size of each resource pool; 1 where none is given. */
  readonly resources: Readonly<Record<string, number>>
  /** Asked for only when a result is stored, or a hit finds outputs that differ. */
  readonly claims: () => ReadonlyArray<Claim>
  /**
   * How the installed packages differ from the lockfile right now, if they do, as a sentence with the remedy.
   * It is asked before and after each command whose result would be stored.
   */
  readonly staleInstall?: (() => Promise<string | undefined>) | undefined
  readonly warnings: ReadonlyArray<Warning>
  /** Plans subtasks under the same options. Present for a pipeline in code. */
  readonly subplan?: ((request: SubplanRequest) => Either.Either<Plan, PipelineError>) | undefined
}

/** What a command does when its author says nothing. */
export const commandDefaults = {
  readiness: undefined,
  readyTimeoutMs: Infinity,
  completedTimeoutMs: Infinity,
  stopWhenUnused: false,
  interruptible: false,
  stopSignal: "SIGTERM",
  stopTimeoutMs: 5_000,
  teardown: undefined,
  teardownTimeoutMs: 60_000,
  retry: 0,
  resources: {},
} as const satisfies Partial<Command>

export const describe = (action: Action): string =>
  action._tag === "Process" ? action.display : action._tag === "Function" ? "<function>" : "<effect>"
