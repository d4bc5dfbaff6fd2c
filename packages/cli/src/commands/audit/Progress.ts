/** What an audit shows while its tasks run. All of it goes to stderr, since stdout is for the report. */
import type { Observer } from "@gantry/core/events/RunEvent.js"
import type { TaskRef } from "@gantry/core/plan/Plan.js"
import { Prefixed } from "@gantry/core/render/Prefixed.js"
import { drained } from "../../terminal/BackPressure.js"
import { styleOf } from "../../terminal/Style.js"
import type { Terminal } from "../../terminal/Terminal.js"

/** Without `full`, a task's output is shown only by its last lines, if it fails. */
export const progress = (terminal: Terminal, nameOf: (task: TaskRef) => string, full: boolean): Observer => {
  const { dim, red, yellow } = styleOf(terminal, "stderr")
  const say = (line: string): void => terminal.write("stderr", `${line}\n`)
  const logs = new Prefixed(
    { colors: () => terminal.colors("stderr"), write: (_stream, data) => terminal.write("stderr", data) },
    nameOf,
  )
  let runs = 0
  return {
    drained: drained(terminal),
    notify: (event) => {
      switch (event._tag) {
        case "RunStarted":
          return void runs++
        case "TaskStarted":
          return say(dim(`Running ${nameOf(event.task)}${runs > 1 ? " again" : ""}`))
        case "TaskOutput":
          return void (full && logs.write(event.task, event.stream, event.bytes, false))
        case "TaskCompleted":
          return logs.flush(event.task)
        case "TaskFailed":
          logs.flush(event.task)
          say(`${red(`${nameOf(event.task)} failed:`)} ${event.error.message}`)
          return (full ? [] : (event.lastLines ?? [])).forEach((line) => say(`  ${line}`))
        case "Warning":
          return say(`${yellow("warning:")} ${event.task ? `[${nameOf(event.task)}] ` : ""}${event.message}`)
        case "RunFinished":
          return logs.flush()
      }
    },
  }
}
