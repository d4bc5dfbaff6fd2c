/** The errors of what an Effect can do inside a task. */
import * as Data from "effect/Data"
import type { PipelineError } from "./PipelineError.js"

/** `Task.get` has no value to give. The message says what to change. */
export class ValueError extends Data.TaggedError("ValueError")<{
  readonly message: string
  /** `no-result`: the value task is a dependency, but has failed or is running again. */
  readonly reason: "outside-a-task" | "not-a-dependency" | "no-result"
  /** The name of the value task. */
  readonly valueName: string
  /** The task that asked. */
  readonly taskName: string | undefined
}> {}

/** A process of `Task.exec` failed. It has neither `exitCode` nor `signal` if it never started. */
export class ExecError extends Data.TaggedError("ExecError")<{
  readonly message: string
  readonly command: string
  readonly exitCode: number | undefined
  readonly signal: string | undefined
  /** The last lines of its output, from both streams. */
  readonly lastLines: ReadonlyArray<string>
}> {}

/** A task of `Task.subtasks` failed, or they could not be planned. Left uncaught, `error` becomes the run's. */
export class SubtaskError<E = never> extends Data.TaggedError("SubtaskError")<{
  readonly message: string
  readonly error: PipelineError<E>
}> {}
