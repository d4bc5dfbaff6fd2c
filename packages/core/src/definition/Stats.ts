/** The statistics of a run. They stand here because a `PipelineError` carries them. */

/** Why a task did not have to run. */
export type SkipReason = "command-not-found" | "cache-hit" | "inner-tasks-skipped"

/** Where a task stands. */
export type TaskStatus = "pending" | "running" | "skipped" | "completed" | "failed" | "aborted"

/** What the cache answered for one task. */
export interface CacheStats {
  /** False if a fault kept the cache from answering. */
  checked: boolean
  /** The task's record in the store, absolute. */
  cacheFile: string
  /** The strings among the inputs and outputs, as written. */
  inputs: Array<string>
  outputs: Array<string>
  hit?: boolean
  key?: string
  /** Which cache served a hit. */
  source?: "local" | "remote"
  missReason?: string
  /** How long the stored run took. */
  timeSavedMs?: number
  /** How many files a hit wrote and removed. */
  restored?: number
  removed?: number
}

/** What became of one task in one mode. */
export interface TaskStats {
  id: string
  name: string
  status: TaskStatus
  /** Ids. */
  dependencies: Array<string>
  dependents: Array<string>
  /** The mode. */
  command?: string
  startedAt?: number
  readyAt?: number
  finishedAt?: number
  durationMs?: number
  exitCode?: number | undefined
  signal?: string | undefined
  error?: Error
  /** The end of a failed task's output. */
  lastLines?: Array<string>
  skipReason?: SkipReason
  /** The worker that ran it, if it did not run on this machine. */
  worker?: string
  /** Present when it took more than one. */
  attempts?: number
  /** The service was stopped because nothing needed it any more. */
  stopped?: boolean
  teardown?: { status: "completed" | "failed" | "not-run"; error?: Error }
  cache?: CacheStats
  /** The result of a value task, as one short line of text. */
  value?: string
  /** The members of a group, or what a task ran through `Task.subtasks`. */
  subtasks?: Array<TaskStats>
}

export type TaskCounts = { total: number } & Record<TaskStatus, number>

export const noTasks = (): TaskCounts => ({
  total: 0,
  completed: 0,
  failed: 0,
  skipped: 0,
  running: 0,
  aborted: 0,
  pending: 0,
})

/** What became of a run and its tasks. */
export interface PipelineStats {
  /** The run's mode; several are joined by spaces. */
  command: string
  startedAt: number
  finishedAt: number
  durationMs: number
  status: "success" | "failed" | "aborted"
  /** Top-level tasks: each listed task, then its dependencies. */
  tasks: Array<TaskStats>
  /** The counts are of top-level tasks, where a group is one. */
  summary: TaskCounts & {
    /** The same counts for the members of groups, at any depth. */
    subtasks: TaskCounts
    cache: { hits: number; misses: number; timeSavedMs: number }
  }
}
