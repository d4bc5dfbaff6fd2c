/** `gantry/core`: the Effect API. It needs a platform, from `gantry/node` or `gantry/testing`. */
export * as InputResolver from "./api/InputResolver.js"
export * as Pipeline from "./api/Pipeline.js"
export * as Task from "./api/Task.js"
export * as Workspace from "./api/Workspace.js"
export type {
  Command,
  CommandCacheConfig,
  CommandConfig,
  CommandContext,
  CommandFunction,
  Commands,
  DurationInput,
  ReadyWhen,
} from "./definition/Command.js"
export { PipelineError, type PipelineErrorCode } from "./definition/PipelineError.js"
export type { TaskRef } from "./plan/Plan.js"
export type { PlannedTask, RunEvent, SkipReason } from "./run/RunEvent.js"
export type { CacheStats, PipelineStats, RunResult, TaskStats, TaskStatus } from "./run/Stats.js"
export type { Platform } from "./services/Platform.js"
export type { Watcher } from "./services/Watcher.js"
export { WorkspaceError } from "./workspace/Model.js"
