/** All that passes through the queue. A job names a task and a key, never a command or a variable. */
import * as Schema from "effect/Schema"

const Key = Schema.String.pipe(Schema.pattern(/^[0-9a-f]{32}$/))
const Owner = Schema.Struct({ name: Schema.String, mode: Schema.String, cwd: Schema.String })

export const Job = Schema.Struct({
  version: Schema.Literal(1),
  task: Owner,
  key: Key,
  /** Those of the run, which decide what else a command in code waits for. */
  modes: Schema.Array(Schema.String),
  force: Schema.Boolean,
  /** The key under which the worker leaves a report in the remote cache, if it has one to make. */
  report: Key,
})

export type Job = typeof Job.Type

export const Outcome = Schema.Union(
  /** The result is in the remote cache. */
  Schema.TaggedStruct("Done", { durationMs: Schema.Number }),
  /** The report is the log. */
  Schema.TaggedStruct("Failed", {
    reason: Schema.Literal("exit", "timeout", "start", "error"),
    message: Schema.String,
    exitCode: Schema.optional(Schema.Int),
    signal: Schema.optional(Schema.String),
  }),
  /** This task, or one that it depends on, has another key there. The report is its manifest. */
  Schema.TaggedStruct("Differs", { task: Owner }),
  /** The worker cannot do it, for a reason that is not the task's. */
  Schema.TaggedStruct("Declined", { message: Schema.String }),
)

export type Outcome = typeof Outcome.Type
