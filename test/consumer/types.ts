// Each expected error shows that a type has resolved, and has not become `any`.
import * as Effect from "effect/Effect"
import { pipeline, type RunResult, task } from "gantry"
import { Pipeline, type PipelineError, type PipelineStats, Task } from "gantry/core"
import { NodeGantry } from "gantry/node"
import * as Testing from "gantry/testing"

const lib = task({ name: "lib", commands: { build: "tsc" } })
export const result: Promise<RunResult> = pipeline([lib]).run({ command: "build" })
// @ts-expect-error The task has no such mode.
lib.command("deploy")

const failing = Task.make({ name: "failing", commands: { build: Effect.fail("refused" as const) } })
const run = Pipeline.run(Pipeline.make([failing]))
export const provided: Effect.Effect<PipelineStats, PipelineError<"refused">> = Effect.provide(run, NodeGantry.layer)
// @ts-expect-error The platform is missing.
Effect.runPromise(run)
// @ts-expect-error A layer is no string.
export const layer: string = NodeGantry.layer
// @ts-expect-error There is no such export.
export const missing = Testing.missing
