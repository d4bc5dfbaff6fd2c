/** `--dry-run` in a workspace: its plan in Turborepo's form, and what the cache would answer. */
import { type Forecast, forecast } from "@gantry/core/cache/Forecast.js"
import { columns } from "@gantry/core/text/Format.js"
import { printable } from "@gantry/core/text/Printable.js"
import { byId, type Description } from "@gantry/core/workspace/describe/Description.js"
import { exercised } from "@gantry/node/Engines.js"
import { describePlanned } from "@gantry/node/summary/Describe.js"
import { warn } from "../../terminal/Print.js"
import { styleOf } from "../../terminal/Style.js"
import { platformOf, type Remote } from "../remote/Remote.js"
import type { Setting } from "../Subcommand.js"
import { perform } from "./Open.js"
import type { WorkspacePlan } from "./PlanWorkspace.js"

type Fields = Record<string, string | number | boolean | ReadonlyArray<string> | null | undefined>

const fields = (values: Fields): string =>
  columns(
    Object.entries(values).flatMap(([title, value]) =>
      value === undefined ? [] : [[title, `= ${[value ?? []].flat().join(", ")}`]],
    ),
    "  ",
  )

const text = (
  { workspace }: WorkspacePlan,
  description: Description,
  forecasts: ReadonlyArray<Forecast>,
  bold: (text: string) => string,
): string => {
  const { packages, globalCacheInputs: global } = description
  const reasons = new Map(description.tasks.map((task, index) => [task, forecasts[index]!.reason]))
  const scope = packages?.map((name) => [name, workspace.monorepo.packages.get(name)!.folder])
  const tasks = description.tasks.toSorted(byId).map((task) => {
    const variables = task.environmentVariables
    return `${bold(printable(task.taskId))}\n${fields({
      Task: task.task,
      Package: task.package,
      Hash: task.hash,
      "Cached (Local)": task.cache.local,
      "Cached (Remote)": task.cache.remote,
      "Miss Reason": task.cache.remote ? undefined : reasons.get(task),
      Directory: task.directory,
      Command: task.command,
      Outputs: task.outputs,
      Dependencies: task.dependencies,
      Dependents: task.dependents,
      With: task.with,
      "Inputs Files Considered": Object.keys(task.inputs).length,
      "Env Vars": variables.specified.env,
      "Env Vars Values": variables.configured,
      "Inferred Env Vars Values": variables.inferred,
      "Passed Through Env Vars": variables.specified.passThroughEnv,
      "Passed Through Env Vars Values": variables.passthrough,
      "Resolved Task Definition": JSON.stringify(task.resolvedTaskDefinition),
      Framework: task.framework,
    })}`
  })
  return [
    ...(scope ? [`${bold("Packages in Scope")}\n${columns([["Name", "Path"], ...scope])}`] : []),
    `${bold("Global Hash Inputs")}\n${fields({
      "Global Files": Object.keys(global.files).length,
      "External Dependencies Hash": global.hashOfExternalDependencies,
      "Global Env Vars": global.environmentVariables.specified.env,
      "Global Env Vars Values": global.environmentVariables.configured,
      "Global Passed Through Env Vars": global.environmentVariables.specified.passThroughEnv,
      "Global Passed Through Env Vars Values": global.environmentVariables.passthrough,
    })}`,
    `${bold("Tasks to Run")}\n${tasks.join("")}`,
  ].join("\n")
}

export const show = async (
  planned: WorkspacePlan,
  form: "text" | "json",
  { replay, ...setting }: Setting,
  remote: Remote | undefined,
): Promise<void> => {
  const terminal = replay?.capture(setting.terminal) ?? setting.terminal
  // What a server has is no fact of this machine.
  if (remote !== undefined) replay?.neverRepeat()
  const { description, forecasts } = await describePlanned(planned, () =>
    perform(
      forecast(planned.plan, planned.cache, (message) => warn(terminal, message)),
      replay?.platform(platformOf(remote)) ?? platformOf(remote),
    ),
  )
  exercised("workspacedry")
  for (const { message } of planned.plan.warnings) warn(terminal, message)
  terminal.write(
    "stdout",
    form === "text"
      ? text(planned, description, forecasts, styleOf(terminal, "stdout").bold)
      : `${JSON.stringify({ ...description, tasks: description.tasks.toSorted(byId) }, null, 2)}\n`,
  )
  replay?.saveDryRun(planned.plan.root, form === "json" ? description.id : undefined)
}
