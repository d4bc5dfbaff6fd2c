/** Decides which tasks leave their log in `.turbo`, where a team's CI may collect it. */
import type { Observer } from "@gantry/core/events/RunEvent.js"
import type { Workspace } from "@gantry/core/workspace/Load.js"
import { logFileOf } from "@gantry/core/workspace/LogFile.js"
import * as TaskLogFiles from "@gantry/node/files/TaskLogFiles.js"
import type { RecordedRun } from "@gantry/node/replay/Recorder.js"

/** Beside a turbo.json the cached tasks do, as under Turborepo. A summary names the log of every task, so then all do. */
export const logFiles = (
  { config, monorepo }: Workspace,
  summarized: boolean,
  recorded: RecordedRun | undefined,
): Array<Observer> => {
  if (!summarized && config.files.every((file) => file === "gantry.json")) return []
  const files = TaskLogFiles.observer({
    root: monorepo.root,
    pathOf: ({ cwd, mode, cached }, node) =>
      cwd !== undefined && (summarized || cached) && !recorded?.wasRecalled(node) ? logFileOf(cwd, mode) : undefined,
    beforeHit: (node, path) => recorded?.noteFile(node, path),
  })
  return [files]
}
