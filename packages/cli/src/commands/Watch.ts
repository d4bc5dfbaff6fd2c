/** `gantry watch <task>...` */
import { UserError } from "@gantry/core/text/UserError.js"
import * as Flag from "../flags/Flag.js"
import { runFlags } from "../flags/RunFlags.js"
import { run } from "./Run.js"
import type { Subcommand } from "./Subcommand.js"

/** A watch writes the cache as any run does. */
const writeCache = Flag.toggle({ name: "experimental-write-cache", description: "" })

export const watch: Subcommand = {
  usage: "gantry watch <task>... [flags] [-- arguments]",
  flags: [
    ...run.flags.map((flag) => (flag === runFlags.dryRun || flag === runFlags.graph ? Flag.unlisted(flag) : flag)),
    writeCache,
  ],
  groups: { ...run.groups },
  examples: [
    ["gantry watch build", "Build, and after each change rebuild what it affects"],
    ["gantry watch dev test -F web...", "Keep services up, and test again after each change"],
  ],
  execute: async (invocation) => {
    if (invocation.args.get(runFlags.dryRun) !== undefined)
      throw new UserError('A dry run has nothing to watch. Use "gantry run --dry-run" to see the plan.')
    return run.execute({ ...invocation, watch: true })
  },
}
