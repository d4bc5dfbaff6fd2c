/** Loads a config in code, and runs it on the engine that can run its tasks. */
import * as Catalog from "@gantry/core/definition/Catalog.js"
import { PipelineTypeId } from "@gantry/core/definition/Task.js"
import * as Listing from "@gantry/core/plan/Listing.js"
import { UserError } from "@gantry/core/text/UserError.js"
import { bundled, exercised, importBeside } from "@gantry/node/Engines.js"
import type { CodeProject } from "../Project.js"
import type { Invocation } from "../Subcommand.js"
import * as RunPipeline from "./RunPipeline.js"

export const runConfig = async (project: CodeProject, invocation: Invocation): Promise<number> => {
  const { args, terminal } = invocation
  if (args.rest.length > 0) {
    throw new UserError(
      `The tasks of ${project.file} take no arguments after "--". Put them in the command, or read a variable in the config.`,
    )
  }
  const pipeline = await project.load()
  if (args.positionals.length === 0) {
    const listing = Listing.of(pipeline)
    terminal.write("stdout", Listing.render(listing))
    throw new UserError(`Name a mode to run, as in "gantry ${listing.modes[0] ?? "build"}". See "gantry --help".`)
  }
  const foreign = bundled && Catalog.holdsEffects(pipeline[PipelineTypeId])
  const engine = foreign ? await importBeside<typeof RunPipeline>("./effect/cli.js") : RunPipeline
  const code = await engine.runPipeline(pipeline, project, invocation)
  exercised(foreign ? "effects" : "code")
  return code
}
