/** Everything that happens in a run. Stats, callbacks and every kind of output are folds over these events. */
import type * as Effect from "effect/Effect"
import type { PipelineError } from "../definition/PipelineError.js"
import type { TaskRef } from "../plan/Plan.js"
import type { CacheStats, SkipReason } from "../definition/Stats.js"
import type { RunResult } from "./RunResult.js"

export type OutputStream = "stdout" | "stderr"

export type FailureReason = "exit" | "timeout" | "start" | "error" | "cwd" | "strict" | "member" | "subtask"

/** A node of the plan, as data. Other nodes are named by id. */
export interface PlannedTask extends TaskRef {
  readonly dependencies: ReadonlyArray<string>
  /** What will run; absent for a group, and for a task that lacks the mode. */
  readonly command?: string
  readonly cwd?: string
  readonly service?: boolean
  readonly cached?: boolean
  /** Present for a group. */
  readonly members?: ReadonlyArray<string>
}

interface Payloads<E> {
  /** A watch has one for each plan. `kept` holds the ids of the services that are still up from the plan before. */
  RunStarted: {
    readonly modes: ReadonlyArray<string>
    readonly tasks: ReadonlyArray<PlannedTask>
    readonly kept?: ReadonlyArray<string>
  }
  /** In a watch: these paths, from the root, cause a rerun or a new plan. */
  FilesChanged: { readonly paths: ReadonlyArray<string>; readonly replanned: boolean }
  /** The run has failed or was cancelled: nothing new starts, and what runs is being stopped. */
  RunStopping: { readonly error: PipelineError<E> }
  /** The last event. Every process is gone and every teardown has ended. */
  RunFinished: { readonly result: RunResult<E> }
  /** These tasks wait for their turn again. One that runs is stopped first. Services that are up are not listed. */
  TasksReset: { readonly tasks: ReadonlyArray<TaskRef> }
  /** In a watch: every task is ready, done, failed or blocked, and nothing starts before the next change. */
  RunIdle: { readonly failed: ReadonlyArray<TaskRef> }
  Warning: { readonly task?: TaskRef | undefined; readonly message: string }
  /** The task's dependencies are satisfied. It may still wait for the cache and for a slot. */
  TaskQueued: { readonly task: TaskRef }
  /** The cache has not spared the task, and it waits for a slot or a worker. */
  TaskWaiting: { readonly task: TaskRef }
  /** The verdict of the cache: before `TaskStarted` for a miss, before the replayed output for a hit. */
  CacheChecked: { readonly task: TaskRef; readonly cache: CacheStats }
  /** `outputs` are relative to the run's root. */
  CacheStored: { readonly task: TaskRef; readonly key: string; readonly outputs: ReadonlyArray<string> }
  /** A worker has taken the task, or, without `worker`, it has come back to this machine. */
  TaskAssigned: { readonly task: TaskRef; readonly worker: string | undefined }
  /** Once for a task, however many attempts it takes. */
  TaskStarted: { readonly task: TaskRef; readonly pid?: number | undefined }
  /** Bytes as they came, cut anywhere. A teardown's output comes after its task has ended. */
  TaskOutput: {
    readonly task: TaskRef
    readonly stream: OutputStream
    readonly bytes: Uint8Array
    readonly source: "command" | "teardown" | "cache"
  }
  TaskReady: { readonly task: TaskRef }
  /** A value task has its result, from its run or from the cache. `text` shows it in one short line. */
  TaskValue: { readonly task: TaskRef; readonly text: string }
  /** The task has called `Task.subtasks`. When it runs again, a subtask of the same name has the same id. */
  SubtasksAdded: { readonly task: TaskRef; readonly tasks: ReadonlyArray<PlannedTask> }
  /** `attempt` is the one about to start, counted from 1. */
  TaskRetrying: { readonly task: TaskRef; readonly attempt: number; readonly error: PipelineError<E> }
  /** `stopped` marks a service that was stopped because nothing needed it any more. */
  TaskCompleted: { readonly task: TaskRef; readonly exitCode?: number | undefined; readonly stopped?: boolean }
  TaskSkipped: { readonly task: TaskRef; readonly reason: SkipReason }
  TaskFailed: {
    readonly task: TaskRef
    readonly reason: FailureReason
    readonly error: PipelineError<E>
    readonly exitCode?: number | undefined
    readonly signal?: string | undefined
    /** The end of its output, without colour codes. */
    readonly lastLines?: ReadonlyArray<string> | undefined
  }
  /** The task had started, and was stopped: the run ended, its work was outdated, or the user asked. */
  TaskAborted: { readonly task: TaskRef }
  TeardownStarted: { readonly task: TaskRef }
  TeardownFinished: { readonly task: TaskRef; readonly error?: Error | undefined }
}

/** An event before the run has stamped it. */
export type UntimedEvent<E = unknown> = {
  [Tag in keyof Payloads<E>]: { readonly _tag: Tag } & Payloads<E>[Tag]
}[keyof Payloads<E>]

/** `time` is in milliseconds since 1970, from Effect's Clock. Later releases may add kinds of event. */
export type RunEvent<E = unknown> = UntimedEvent<E> & { readonly time: number }

export type Emit = (event: UntimedEvent) => void

export interface Observer {
  /** Called in order, as things happen. If it throws, the run fails. */
  readonly notify: (event: RunEvent) => void
  /** A task's output is not read further until this has ended. */
  readonly drained?: Effect.Effect<void> | undefined
}
