/** All that an audit reasons from: what each task declares, and what it did. Paths are relative to the root. */
import type { GitStatus } from "../files/Sources.js"
import type { Trace } from "./Trace.js"

/** A task's trace, set against the disk after the run: its reads and writes are files that are still there. */
export interface Observation extends Trace {
  readonly failed: boolean
  /** Whether the trace has its reads. */
  readonly sawReads: boolean
}

export interface TaskFacts {
  /** As the user writes it: `app#build`. */
  readonly id: string
  /** Its package, or for a config in code its name. */
  readonly owner: string
  readonly mode: string
  readonly folder: string
  readonly cached: boolean
  readonly cutoff: boolean
  /** The tasks whose keys its own holds directly, by their places. */
  readonly upstream: ReadonlyArray<number>
  /** Whether its own part of the key holds this file, or would if the file were there. */
  readonly holds: (path: string) => boolean
  /** Whether a `!` among its inputs keeps the file out. */
  readonly excludes: (path: string) => boolean
  /** Whether a file in its key had other content before the run. */
  readonly changed: (path: string) => boolean
  /** What its `outputs` say of a path. A task without a command has none. */
  readonly output: (path: string) => "declared" | "excluded" | undefined
  readonly hasOutputs: boolean
  readonly hashes: (variable: string) => boolean
  /** Whether the variable would reach it, if it were set. */
  readonly receives: (variable: string) => boolean
  /** Whether the sources that it read name the variable. */
  readonly mentions: (variable: string) => boolean
  /** The lists that its config has so far. */
  readonly lists: Readonly<Record<ListKey, ReadonlyArray<string>>>
  /** Absent if it did not run, or was not watched. */
  readonly observation: Observation | undefined
  /** Its outputs that a second run left otherwise. */
  readonly differences: ReadonlyArray<string>
}

export type ListKey = "inputs" | "outputs" | "env" | "dependsOn" | "inputCommands"

export interface PackageFacts {
  readonly name: string
  readonly folder: string
}

export interface Facts {
  readonly config: "workspace" | "code"
  readonly tasks: ReadonlyArray<TaskFacts>
  /** Without the root. A config in code has none. */
  readonly packages: ReadonlyArray<PackageFacts>
  /** The packages that the task's own depends on, directly or not, and those of the root. */
  readonly dependenciesOf: (task: TaskFacts) => ReadonlySet<string>
  /** A command that declares this path among its outputs, and that the task could wait for. */
  readonly producerFor: (task: TaskFacts, path: string) => Pick<TaskFacts, "owner" | "mode"> | undefined
  readonly gitStatus: (path: string) => GitStatus
  /** The files in and below a folder. */
  readonly filesIn: (folder: string) => Iterable<string>
}
