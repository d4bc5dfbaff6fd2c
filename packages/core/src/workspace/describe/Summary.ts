/** Adds what a run did to the description of its plan, as Turborepo's run summaries have it. */
import type { Forecast } from "../../cache/Forecast.js"
import type { PipelineStats, TaskStats } from "../../definition/Stats.js"
import * as Paths from "../../text/Paths.js"
import { byId, cacheState, type Description, type PlannedWorkspace } from "./Description.js"

export interface Outcome {
  readonly command: string
  readonly exitCode: number
  readonly stats: PipelineStats
  /** The outputs that each task stored, by its id. */
  readonly stored: ReadonlyMap<string, ReadonlyArray<string>>
}

const wasAttempted = ({ status, skipReason }: TaskStats): boolean =>
  status === "skipped" ? skipReason === "cache-hit" : status !== "pending"

/** `forecasts` are those after the run. */
export const summarize = (
  planned: PlannedWorkspace,
  description: Description,
  forecasts: ReadonlyArray<Forecast>,
  { command, exitCode, stats, stored }: Outcome,
): object => {
  const outcomes = new Map(stats.tasks.filter(wasAttempted).map((task) => [task.id, task]))
  const tasks = description.tasks.flatMap((task, index) => {
    const { id } = planned.tasks[index]!
    const outcome = outcomes.get(id)
    if (outcome === undefined) return []
    const { status, cache, startedAt, finishedAt, error } = outcome
    const source = cache?.hit ? cache.source : undefined
    const restored = cache?.hit ? forecasts[index]!.entry?.files.map((file) => file.path) : undefined
    return {
      ...task,
      hash: cache?.key ?? task.hash,
      cache: cacheState({ local: source === "local", remote: source === "remote" }, cache?.timeSavedMs),
      expandedOutputs: stored.get(id) ?? restored ?? [],
      execution: {
        startTime: startedAt ?? finishedAt,
        endTime: finishedAt,
        error: error?.message,
        worker: outcome.worker,
        exitCode: status === "completed" || status === "skipped" ? 0 : (outcome.exitCode ?? null),
      },
    }
  })
  const count = (status: TaskStats["status"]): number =>
    [...outcomes.values()].filter((task) => task.status === status).length
  const execution = {
    command,
    repoPath: Paths.relative(planned.plan.root, planned.workspace.cwd),
    success: count("completed"),
    failed: count("failed"),
    cached: count("skipped"),
    attempted: outcomes.size,
    startTime: stats.startedAt,
    endTime: stats.finishedAt,
    exitCode,
  }
  return { ...description, execution, tasks: tasks.sort(byId) }
}
