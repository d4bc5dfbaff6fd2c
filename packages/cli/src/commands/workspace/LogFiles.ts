/** Decides which tasks leave their log in `.turbo`, where a team's CI may collect it. */
import type { Observer } from "@gantry/core/events/RunEvent.js"
import * as Paths from "@gantry/core/text/Paths.js"
import { logFileOf } from "@gantry/core/workspace/LogFile.js"
import * as TaskLogFiles from "@gantry/node/files/TaskLogFiles.js"
import type { RecordedRun } from "@gantry/node/replay/Recorder.js"
import type { WorkspacePlan } from "./PlanWorkspace.js"

/** Beside a turbo.json the cached tasks do, as under Turborepo. A summary names the log of every task, so then all do. */
export const logFiles = (
  { workspace, plan, tasks }: WorkspacePlan,
  summarized: boolean,
  recorded: RecordedRun | undefined,
): Array<Observer> => {
  if (!summarized && workspace.config.files.every((file) => file === "gantry.json")) return []
  const nodes = new Map<string, number>()
  tasks.forEach(({ id, script }, node) => {
    if (script !== undefined && (summarized || plan.nodes[node]!.cache?.enabled)) nodes.set(id, node)
  })
  return [
    TaskLogFiles.observer({
      root: plan.root,
      pathOf: (id) => {
        const node = nodes.get(id)
        return node === undefined || recorded?.wasRecalled(node)
          ? undefined
          : Paths.child(plan.root, logFileOf(tasks[node]!))
      },
      beforeHit: (id, path) => recorded?.noteFile(nodes.get(id)!, path),
    }),
  ]
}
