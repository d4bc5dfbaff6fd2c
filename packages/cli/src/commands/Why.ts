/** `gantry why <task>` */
import { forecast } from "@gantry/core/cache/Forecast.js"
import { UserError } from "@gantry/core/text/UserError.js"
import { predict } from "@gantry/core/why/Causes.js"
import { explain, factsOf } from "@gantry/core/why/Explanation.js"
import * as WhyText from "@gantry/core/why/WhyText.js"
import * as NodeGantry from "@gantry/node/NodeGantry.js"
import * as Effect from "effect/Effect"
import * as Flag from "../flags/Flag.js"
import { output } from "../flags/OutputFlag.js"
import { runFlags } from "../flags/RunFlags.js"
import { planFlags, workspaceFlags } from "../flags/WorkspaceFlags.js"
import { print } from "../terminal/Print.js"
import { styleOf } from "../terminal/Style.js"
import { planProject } from "./run/PlanProject.js"
import type { Invocation, Subcommand } from "./Subcommand.js"

const tree = Flag.toggle({ name: "tree", description: "Show every difference, in every task on the way" })

const execute = async (invocation: Invocation): Promise<number> => {
  const { args, terminal } = invocation
  if (args.positionals.length === 0) throw new UserError('Name a task, as in "gantry why app#build".')
  const json = args.get(output) === "json"
  if (json) terminal.reserveStdout()
  const { plan, cache, nameOf, isNamed } = await planProject(invocation, args.positionals)
  const forecasts = await forecast(plan, cache).pipe(Effect.provide(NodeGantry.layer), Effect.runPromise)
  const groups = new Set(
    plan.nodes.flatMap(({ task, work }) => (work._tag === "Group" && isNamed(task) ? work.members : [])),
  )
  const named = plan.nodes.flatMap(({ task, work }, index) =>
    work._tag === "Command" && (isNamed(task) || groups.has(index)) ? index : [],
  )
  const facts = factsOf(plan, forecasts)
  const predictions = predict(facts)
  const explanations = explain(forecasts, facts, predictions, named, nameOf)
  const tasks = [...explanations.values()]
  const words = { bold: styleOf(terminal, "stdout").bold, nameAt: (index: number) => nameOf(plan.nodes[index]!.task) }
  const text = json
    ? `${JSON.stringify({ tasks }, null, 2)}\n`
    : args.get(tree)
      ? WhyText.tree(tasks, words)
      : WhyText.brief(
          named.map((index) => [explanations.get(index)!, predictions[index]!]),
          words,
        )
  print(terminal, text || "No selected task has a command to run.\n")
  return 0
}

export const why: Subcommand = {
  usage: "gantry why <task>... [flags]",
  about: "Give it the flags of the run in question too, such as --only or --env-mode.",
  flags: [
    output,
    tree,
    runFlags.filter,
    runFlags.cacheDir,
    ...[runFlags.resource, ...workspaceFlags].map((flag) => (flag === planFlags.affected ? flag : Flag.unlisted(flag))),
  ],
  examples: [
    ["gantry why app#build", "Show why it would run: the root cause, and the path to it"],
    ["gantry why app#build --tree", "Show all that changed since its last run"],
    ["gantry why build", "Show the root causes for every build"],
  ],
  execute,
}
