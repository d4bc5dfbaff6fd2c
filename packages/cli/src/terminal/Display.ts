/** Where and how a run is shown. */
import type { TaskRef } from "@gantry/core/plan/Plan.js"
import type { OutputLogs } from "@gantry/core/workspace/Model.js"
import type { Terminal } from "./Terminal.js"

/** How much of the tasks' output is shown, and how. */
export interface Logs {
  /** `shownOf` holds the exceptions, by id. */
  readonly shown?: OutputLogs | undefined
  readonly shownOf?: ReadonlyMap<string, OutputLogs> | undefined
  /** `github` is `grouped`, with the markers of GitHub Actions. */
  readonly order?: "stream" | "grouped" | "github" | undefined
  readonly prefix?: "auto" | "task" | "none" | undefined
  readonly verbosity?: number | undefined
}

export interface Display {
  readonly logs?: Logs | undefined
  readonly terminal: Pick<Terminal, "write" | "colors" | "behind" | "flush">
  /** What a task is called in prefixes and in the summary. */
  readonly nameOf: (task: TaskRef) => string
}
