/** `--events`: shows a run to a program, as one JSON event a line. */
import { PipelineError } from "@gantry/core/definition/PipelineError.js"
import type { Observer, RunEvent } from "@gantry/core/events/RunEvent.js"
import type { Terminal } from "./Terminal.js"

type Output = Extract<RunEvent, { readonly _tag: "TaskOutput" }>

/** Causes and stacks stay out: they can hold anything, cycles and secrets included. */
const plain = (error: Error): object =>
  error instanceof PipelineError
    ? { name: "PipelineError", code: error.code, message: error.message, taskName: error.taskName }
    : { name: error.name, message: error.message }

/** Reads the holder, since `value` has already been through an error's own `toJSON`. */
function replacer(this: Record<string, unknown>, key: string, value: unknown): unknown {
  const original = this[key]
  return original instanceof Error ? plain(original) : value
}

/** The events after which a task's bytes start afresh, or never come again. */
const BOUNDARIES = new Set<RunEvent["_tag"]>([
  "TaskRetrying",
  "TaskCompleted",
  "TaskSkipped",
  "TaskFailed",
  "TaskAborted",
  "TeardownStarted",
  "TeardownFinished",
])

export const reporter = (terminal: Pick<Terminal, "write">): Observer["notify"] => {
  type Reader = { readonly decoder: InstanceType<typeof TextDecoder>; readonly first: Omit<Output, "bytes"> }
  const open = new Map<string, Partial<Record<Output["stream"], Reader>>>()
  const print = (event: object): void => terminal.write("stdout", `${JSON.stringify(event, replacer)}\n`)
  const printText = (event: Omit<Output, "bytes">, text: string): void => void (text && print({ ...event, text }))
  const close = (id: string, time: number): void => {
    for (const { decoder, first } of Object.values(open.get(id) ?? {})) printText({ ...first, time }, decoder.decode())
    open.delete(id)
  }
  return (event) => {
    if (event._tag === "TaskOutput") {
      const { bytes, ...rest } = event
      const readers = open.get(event.task.id) ?? {}
      open.set(event.task.id, readers)
      const reader = (readers[event.stream] ??= { decoder: new TextDecoder("utf-8", { ignoreBOM: true }), first: rest })
      return printText(rest, reader.decoder.decode(bytes, { stream: true }))
    }
    if (event._tag === "RunFinished") for (const id of [...open.keys()]) close(id, event.time)
    if (BOUNDARIES.has(event._tag) && "task" in event && event.task) close(event.task.id, event.time)
    print(event)
  }
}
