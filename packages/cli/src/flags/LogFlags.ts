/** The flags that say what a run shows. */
import type * as Settings from "@gantry/core/workspace/Settings.js"
import * as Flag from "./Flag.js"

export const LOG_ORDERS = ["auto", "stream", "grouped"] as const

export const UIS = ["tui", "stream", "stream-with-experimental-timestamps"] as const

/** `-vv` reaches it as `-v` with the value `v`. */
export const level: Settings.ValueParser<number> = {
  expected: "a number from 0 up",
  parse: (text) => (/^v+$/.test(text) ? text.length + 1 : /^\d+$/.test(text) ? Number(text) : undefined),
}

const uiChoice = Flag.choice(
  { name: "ui", placeholder: "WHICH", description: "Show the run as a stream, or in the terminal UI: tui" },
  UIS,
)

/** A CI script may fill it from a variable that is not set. */
const ui: typeof uiChoice = { ...uiChoice, mayBeEmpty: true, read: (texts) => uiChoice.read(texts.filter(Boolean)) }

export const logFlags = {
  ui,
  outputLogs: Flag.choice(
    {
      name: "output-logs",
      placeholder: "WHICH",
      description: "Show full, hash-only, new-only, errors-only or none of the tasks' output",
    },
    ["full", "hash-only", "new-only", "errors-only", "none"],
  ),
  logOrder: Flag.choice({ name: "log-order", description: "Show lines as they come, or task by task" }, LOG_ORDERS),
  logPrefix: Flag.choice({ name: "log-prefix", description: "Put the task's name before its lines" }, [
    "auto",
    "task",
    "none",
  ]),
  json: Flag.toggle({ name: "json", description: "Print each line as a JSON record, in Turborepo's form" }),
  logFile: Flag.value(
    {
      name: "log-file",
      placeholder: "FILE",
      bare: "true",
      follower: /^[^-]/,
      description: "Also write those records to a file, by default in .turbo/logs",
    },
    (text) => text,
  ),
  verbosity: Flag.formed(
    {
      name: "verbosity",
      short: "v",
      placeholder: "N",
      bare: "1",
      follower: /^\d+$/,
      description: "1 adds the run's settings and keys; 2 also what is queued and stored",
    },
    level,
  ),
}
