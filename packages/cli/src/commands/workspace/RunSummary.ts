/** `--summarize`: writes what a run did to `.turbo/runs/<id>.json`, in Turborepo's form. */
import { forecast } from "@gantry/core/cache/Forecast.js"
import type { PipelineStats, TaskStats } from "@gantry/core/definition/Stats.js"
import type { Observer, OutputStream, RunEvent } from "@gantry/core/events/RunEvent.js"
import * as Paths from "@gantry/core/text/Paths.js"
import { messageOf } from "@gantry/core/text/Text.js"
import type { Terminal } from "../../terminal/Terminal.js"
import { byId, cacheState, describe } from "./Description.js"
import { perform } from "./Open.js"
import type { WorkspacePlan } from "./PlanWorkspace.js"
import { scmOf } from "./Scm.js"

const fs = process.getBuiltinModule("node:fs")

const wasAttempted = ({ status, skipReason }: TaskStats): boolean =>
  status === "skipped" ? skipReason === "cache-hit" : status !== "pending"

/** Summaries are uploaded and shared, so a token stays out. */
const commandLine = (): string =>
  process.argv
    .slice(2)
    .filter((word, at, words) => !/^--token(=|$)/.test(word) && words[at - 1] !== "--token")
    .map((word) => word.replace(/((?:https?|rediss?):\/\/).*@/i, "$1"))
    .reduce((line, word) => `${line} ${word}`, "gantry")

export class RunSummary implements Observer {
  private readonly stored = new Map<string, ReadonlyArray<string>>()
  private stats: PipelineStats | undefined

  constructor(private readonly planned: WorkspacePlan) {}

  notify(event: RunEvent): void {
    if (event._tag === "CacheStored") this.stored.set(event.task.id, event.outputs)
    if (event._tag === "RunFinished") this.stats = event.result.stats
  }

  /** A summary that cannot be written is a warning: the exit code is the tasks'. */
  async write(exitCode: number, terminal: Terminal, stream: OutputStream): Promise<void> {
    if (this.stats === undefined) return
    const summary = await this.describe(this.stats, exitCode)
    const file = Paths.child(this.planned.plan.root, `.turbo/runs/${summary.id}.json`)
    try {
      fs.mkdirSync(Paths.parent(file), { recursive: true })
      fs.writeFileSync(file, `${JSON.stringify(summary, null, 2)}\n`)
      terminal.write(stream, `Summary: ${file}\n`)
    } catch (thrown) {
      terminal.write("stderr", `gantry: warning: The summary cannot be written: ${messageOf(thrown)}\n`)
    }
  }

  private async describe(stats: PipelineStats, exitCode: number) {
    const { planned } = this
    const scm = scmOf(planned.workspace)
    const forecasts = await perform(forecast(planned.plan, { ...planned.cache, read: true }))
    const description = describe(planned, forecasts, await scm)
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
        expandedOutputs: this.stored.get(id) ?? restored ?? [],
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
      command: commandLine(),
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
}
