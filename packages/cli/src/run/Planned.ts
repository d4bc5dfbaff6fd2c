/** Plans what some words of a command line name, in any kind of project, for the subcommands that only look. */
import type { Options } from "@gantry/core/cache/Session.js"
import type { Plan, TaskRef } from "@gantry/core/plan/Plan.js"
import type { Invocation } from "../commands/Subcommand.js"

export interface Planned {
  readonly plan: Plan
  readonly nameOf: (task: TaskRef) => string
  readonly cache: Options
  /** Whether the words name this node itself, and not only something that depends on it. */
  readonly isNamed: (task: TaskRef) => boolean
}

export const planned = async (invocation: Invocation, words: ReadonlyArray<string>): Promise<Planned> => {
  const project = invocation.project()
  switch (project._tag) {
    case "Code":
      return (await import("../code/PlanPipeline.js")).planTasks(await project.load(), project, invocation.args, words)
    case "Workspace":
      return (await import("../workspace/PlanWorkspace.js")).planWorkspace(await project.load(), invocation.args, words)
  }
}
