/** What a run leaves of itself, and where. Times are milliseconds since the run began; tasks are named by their index. */

export const VERSION = 1

/** Relative to the root. It ignores itself in git. */
export const FOLDER = ".gantry/last-run"
/** JSON, with no ending for a formatter to go by. */
export const FILE = `${FOLDER}/record`
/** Where Gantry 0.1.0 left it. */
export const LEGACY_FILE = `${FOLDER}/run.json`

export type Status = "passed" | "cached" | "failed" | "stopped" | "skipped" | "not run"

export interface TaskRecord {
  name: string
  kind: "Command" | "Group" | "Skip" | "Missing"
  status: Status
  dependencies: ReadonlyArray<number>
  groups?: ReadonlyArray<number> | undefined
  members?: ReadonlyArray<number> | undefined
  queued?: number | undefined
  /** When it first had to wait for a slot or a worker. */
  waiting?: number | undefined
  /** When the cache had answered, and for a hit, restored. */
  checked?: number | undefined
  started?: number | undefined
  ready?: number | undefined
  stored?: number | undefined
  ended?: number | undefined
  teardownStarted?: number | undefined
  teardownEnded?: number | undefined
  cache?: "local" | "remote" | "miss" | undefined
  missReason?: string | undefined
  savedMs?: number | undefined
  /** Where the store has a hit's log: the owner's name, mode and folder, and the key. */
  entry?: readonly [name: string, mode: string, cwd: string, key: string] | undefined
  /** Failures, retries and warnings. */
  notes?: ReadonlyArray<string> | undefined
  /** The end of its output, and how many bytes came before that. */
  log?: string | undefined
  cutBytes?: number | undefined
}

export interface RunRecord {
  readonly version: typeof VERSION
  readonly modes: ReadonlyArray<string>
  readonly status: "success" | "failed" | "aborted"
  /** Milliseconds since 1970. */
  readonly startedAt: number
  readonly durationMs: number
  readonly cacheDirectory: string
  readonly notes: ReadonlyArray<string>
  readonly tasks: ReadonlyArray<TaskRecord>
}
