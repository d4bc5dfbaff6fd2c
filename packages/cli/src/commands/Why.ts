/** `gantry why <task>` */
import { UserError } from "@gantry/core/text/UserError.js"
import * as Why from "@gantry/core/why/Why.js"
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
  const question = await planProject(invocation, args.positionals)
  const { named, all, nameAt } = await Why.why(question).pipe(Effect.provide(NodeGantry.layer), Effect.runPromise)
  const words = { bold: styleOf(terminal, "stdout").bold, nameAt }
  const text = json
    ? `${JSON.stringify({ tasks: all }, null, 2)}\n`
    : args.get(tree)
      ? WhyText.tree(all, words)
      : WhyText.brief(named, words)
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
