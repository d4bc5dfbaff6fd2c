/** Plans a loaded pipeline as the command line asks. */
import * as Launch from "@gantry/core/api/Launch.js"
import type { Pipeline } from "@gantry/core/definition/Task.js"
import type { TaskRef } from "@gantry/core/plan/Plan.js"
import { didYouMean } from "@gantry/core/text/Suggest.js"
import { UserError } from "@gantry/core/text/UserError.js"
import * as NodeHost from "@gantry/node/NodeHost.js"
import * as Either from "effect/Either"
import type { Arguments } from "../../flags/Parse.js"
import { runFlags } from "../../flags/RunFlags.js"
import { refuseInCode } from "../../flags/WorkspaceFlags.js"
import type { CodeProject } from "../Project.js"
import type { Planned } from "../run/Planned.js"
import { optionsOf } from "../run/RunPlan.js"
import * as Listing from "./Listing.js"
import { select } from "./Select.js"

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

/** A word may also be a task alone, which stands for its cached commands, or for all of them if none is cached. */
export const planTasks: typeof planModes = (pipeline, project, args, words) => {
  const tasks = [...Listing.entries(pipeline)]
  const modes = new Set(tasks.flatMap(([, task]) => task.modes))
  const commandsOf = (word: string): Array<string> =>
    tasks.flatMap(([definition, { name, label, modes }]) => {
      if (name !== word && label !== word) return []
      const cached = modes.filter((mode) => definition._tag === "Plain" && definition.commands.get(mode)?.cache)
      return (cached.length > 0 ? cached : modes).map((mode) => `${word}#${mode}`)
    })
  const names = tasks.flatMap(([, task]) => [task.name, task.label])
  const expanded = words.flatMap((word) => {
    if (modes.has(word) || word.includes("#")) return [word]
    if (names.includes(word)) return commandsOf(word)
    throw new UserError(
      `There is no task or mode "${word}".${didYouMean(word, [...names, ...modes])} "gantry ls" lists them.`,
    )
  })
  return { ...planModes(pipeline, project, args, expanded), nameOf: (task) => `${task.label}#${task.mode}` }
}
