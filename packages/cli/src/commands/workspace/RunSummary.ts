/** `--summarize`: writes what a run did to `.turbo/runs/<id>.json`, in Turborepo's form. */
import { forecast } from "@gantry/core/cache/Forecast.js"
import type { PipelineStats } from "@gantry/core/definition/Stats.js"
import type { Observer, OutputStream, RunEvent } from "@gantry/core/events/RunEvent.js"
import { messageOf } from "@gantry/core/text/Text.js"
import { summarize } from "@gantry/core/workspace/describe/Summary.js"
import { save } from "@gantry/node/pictures/Save.js"
import { describePlanned } from "@gantry/node/summary/Describe.js"
import { warn } from "../../terminal/Print.js"
import type { Terminal } from "../../terminal/Terminal.js"
import { perform } from "./Open.js"
import type { WorkspacePlan } from "./PlanWorkspace.js"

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
    const { planned, stats, stored } = this
    if (stats === undefined) return
    const { description, forecasts } = await describePlanned(planned, () =>
      perform(forecast(planned.plan, { ...planned.cache, read: true })),
    )
    const summary = summarize(planned, description, forecasts, { command: commandLine(), exitCode, stats, stored })
    try {
      const file = save(
        planned.plan.root,
        `.turbo/runs/${description.id}.json`,
        `${JSON.stringify(summary, null, 2)}\n`,
      )
      terminal.write(stream, `Summary: ${file}\n`)
    } catch (thrown) {
      warn(
        terminal,
        `The summary cannot be written: ${messageOf(thrown instanceof Error ? (thrown.cause ?? thrown) : thrown)}`,
      )
    }
  }
}
