/** Runs of the Promise API inside the test's own process. */
import { type Command, pipeline, type PipelineRunConfig, type RunEvent, type Task, task } from "gantry"
import { onTestFinished } from "vitest"
import { tempFolder } from "./Folder.js"
import { eventually } from "./Liveness.js"

/** A task with one command, for the mode that `start` runs. */
export const dev = (name: string, command: Command, ...dependencies: Array<Task>) =>
  task({ name, dependencies, commands: { dev: command } })

/** The run is aborted when the test ends. */
export const start = (tasks: Array<Task>, config: PipelineRunConfig = {}) => {
  const controller = new AbortController()
  const events: Array<RunEvent> = []
  const result = pipeline(tasks).run({
    command: "dev",
    cwd: config.cwd ?? tempFolder(),
    output: "none",
    signal: controller.signal,
    onEvent: (event) => void events.push(event),
    ...config,
  })
  const abort = () => {
    controller.abort()
    return result
  }
  onTestFinished(async () => void (await abort()))
  const has = (tag: RunEvent["_tag"], label: string) =>
    events.some((event) => event._tag === tag && "task" in event && event.task?.label === label)
  return {
    result,
    abort,
    has,
    sees: (tag: RunEvent["_tag"], label: string) => eventually(() => has(tag, label)),
    output: () => Buffer.concat(events.flatMap((event) => (event._tag === "TaskOutput" ? event.bytes : []))).toString(),
    warnings: () => events.flatMap((event) => (event._tag === "Warning" ? event.message : [])),
  }
}
