/** Plans what some words of a command line name, in any kind of project, for the subcommands that only look. */
import type { Invocation } from "../Subcommand.js"
import type { Planned } from "./Planned.js"

export const planProject = async (invocation: Invocation, words: ReadonlyArray<string>): Promise<Planned> => {
  const project = invocation.project()
  switch (project._tag) {
    case "Code":
      return (await import("../code/PlanPipeline.js")).planTasks(await project.load(), project, invocation.args, words)
    case "Workspace":
      return (await import("../workspace/PlanWorkspace.js")).planWorkspace(await project.load(), invocation.args, words)
  }
}
