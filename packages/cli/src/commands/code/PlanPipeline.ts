/** Plans a loaded pipeline as the command line asks. */
import * as Launch from "@gantry/core/api/Launch.js"
import type { Pipeline } from "@gantry/core/definition/Task.js"
import type { TaskRef } from "@gantry/core/plan/Plan.js"
import { commandsOf, select } from "@gantry/core/plan/Select.js"
import { UserError } from "@gantry/core/text/UserError.js"
import * as NodeHost from "@gantry/node/NodeHost.js"
import * as Either from "effect/Either"
import type { Arguments } from "../../flags/Parse.js"
import { runFlags } from "../../flags/RunFlags.js"
import { refuseInCode } from "../../flags/WorkspaceFlags.js"
import type { CodeProject } from "../Project.js"
import type { Planned } from "../run/Planned.js"
import { optionsOf } from "../run/RunPlan.js"

/** The words are modes, and commands as `task#mode`. */
export const planModes = (
  pipeline: Pipeline<unknown, unknown>,
  project: CodeProject,
  args: Arguments,
  words: ReadonlyArray<string>,
): Planned => {
  refuseInCode(args, project.file)
  const selected = select(pipeline, words, args.get(runFlags.filter))
  const options: Launch.RunOptions = {
    command: selected.modes,
    cwd: project.root,
    strict: args.get(runFlags.strict),
    resources: args.get(runFlags.resource),
  }
  const plan = Either.getOrThrowWith(
    Launch.plan(selected.pipeline, options, NodeHost.service, selected.select),
    (error) => new UserError(`${project.file}: ${error.message}`),
  )
  // A command that is depended on by name brings a mode of its own.
  const several = plan.modes.length > 1 || plan.nodes.some(({ task }) => task.mode !== plan.modes[0])
  return {
    plan,
    nameOf: (task: TaskRef): string => (several ? `${task.label}#${task.mode}` : task.label),
    cache: optionsOf(args).cache ?? {},
    isNamed: (task) => selected.select?.(task, task.mode) ?? selected.modes.includes(task.mode),
  }
}

/** A word may also be a task alone. */
export const planTasks: typeof planModes = (pipeline, project, args, words) => ({
  ...planModes(pipeline, project, args, commandsOf(pipeline, words)),
  nameOf: (task) => `${task.label}#${task.mode}`,
})
