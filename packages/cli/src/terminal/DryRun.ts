/** `--dry-run`: shows a plan, and what the cache would answer, without running it. */
import { type Forecast, forecast } from "@gantry/core/cache/Forecast.js"
import { describePlan } from "@gantry/core/events/PlannedTasks.js"
import * as Graph from "@gantry/core/plan/Graph.js"
import type { Plan } from "@gantry/core/plan/Plan.js"
import * as Paths from "@gantry/core/text/Paths.js"
import { plural } from "@gantry/core/text/Text.js"
import { exercised } from "@gantry/node/Engines.js"
import * as Effect from "effect/Effect"
import { platformOf } from "../commands/remote/Remote.js"
import type { Options } from "../commands/run/RunPlan.js"
import type { Display } from "./Display.js"
import { print, warn } from "./Print.js"
import { styleOf } from "./Style.js"

/** The nodes in an order in which they could run. */
const ordered = (plan: Plan): ReadonlyArray<number> => {
  const sorted = Graph.sort(Graph.make(plan.nodes).before)
  return sorted._tag === "Order" ? sorted.order.filter((vertex) => vertex < plan.nodes.length) : [...plan.nodes.keys()]
}

const answer = ({ verdict, remote, reason, fingerprint }: Forecast) => {
  if (verdict === "uncached") return undefined
  const source = verdict === "hit" ? "local" : remote ? "remote" : undefined
  return {
    verdict: source ? "hit" : verdict,
    source,
    reason: source === "remote" ? undefined : reason,
    key: fingerprint?.key,
  }
}

const text = (plan: Plan, forecasts: ReadonlyArray<Forecast>, { terminal, nameOf }: Display): string => {
  const { bold } = styleOf(terminal, "stdout")
  const tasks = describePlan(plan)
  const names = new Map(tasks.map((task) => [task.id, nameOf(task)]))
  const list = (ids: ReadonlyArray<string> = []): string => ids.map((id) => names.get(id)).join(", ")
  const blocks = ordered(plan).map((index) => {
    const task = tasks[index]!
    const { _tag } = plan.nodes[index]!.work
    const absent = _tag === "Missing" ? "none, which fails under --strict" : _tag === "Skip" ? "none, skipped" : ""
    const cache = answer(forecasts[index]!)
    const rows = Object.entries({
      command: task.command ?? absent,
      folder: task.cwd && Paths.relative(plan.root, task.cwd),
      after: list(task.dependencies),
      members: list(task.members),
      kind: task.service ? "service" : "",
      cache:
        cache &&
        cache.verdict + (cache.source === "remote" ? " (remote)" : "") + (cache.reason ? `: ${cache.reason}` : ""),
    })
    const lines = rows.flatMap(([title, value]) => (value ? [`  ${title.padEnd(8)} ${value}\n`] : []))
    return `${bold(nameOf(task))}\n${lines.join("")}`
  })
  const commands = tasks.filter((task) => task.command !== undefined).length
  return `${blocks.join("")}\n${plural(commands, "command")} planned. Nothing was run.\n`
}

export const show = async (plan: Plan, form: "text" | "json", options: Options): Promise<void> => {
  const { terminal, nameOf, cache = {} } = options
  const forecasts = await forecast(plan, cache, (message) => warn(terminal, message)).pipe(
    Effect.provide(platformOf(options.remote)),
    Effect.runPromise,
  )
  exercised("dry")
  for (const { task, message } of plan.warnings) warn(terminal, message, task && nameOf(task))
  if (form === "text") return print(terminal, text(plan, forecasts, options))
  const described = describePlan(plan)
  const tasks = ordered(plan).map((index) => ({ ...described[index], cache: answer(forecasts[index]!) }))
  terminal.write("stdout", `${JSON.stringify({ root: plan.root, modes: plan.modes, tasks }, null, 2)}\n`)
}
