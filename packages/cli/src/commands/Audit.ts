/** `gantry audit <task>...` */
import { UserError } from "@gantry/core/text/UserError.js"
import { importBeside } from "@gantry/node/Engines.js"
import { auditFlags } from "../flags/AuditFlags.js"
import * as Flag from "../flags/Flag.js"
import { output } from "../flags/OutputFlag.js"
import { runFlags } from "../flags/RunFlags.js"
import { loadFlags, planFlags } from "../flags/WorkspaceFlags.js"
import type * as RunAudit from "./audit/RunAudit.js"
import type { Invocation, Subcommand } from "./Subcommand.js"

const execute = async (invocation: Invocation): Promise<number> => {
  const { args, terminal } = invocation
  if (args.positionals.length === 0) throw new UserError('Name a task, as in "gantry audit build".')
  terminal.reserveStdout()
  // It is built apart, so that no other command pays for it, and on the user's Effect, which a config's tasks may need.
  return (await importBeside<typeof RunAudit>("./effect/audit.js")).runAudit(invocation)
}

const { affected, only, envMode, frameworkInference, globalDeps } = planFlags

export const audit: Subcommand = {
  usage: "gantry audit <task>... [flags]",
  about:
    "Runs the tasks without the cache, and reports the files and variables that they use beyond their keys and outputs. It exits with 1 for findings, and with 2 if there are none but something could not be observed.",
  flags: [
    ...Object.values(auditFlags),
    output,
    runFlags.filter,
    affected,
    runFlags.concurrency,
    ...[
      only,
      envMode,
      frameworkInference,
      globalDeps,
      runFlags.cacheDir,
      runFlags.resource,
      ...Object.values(loadFlags),
    ].map((flag: Flag.Flag) => Flag.unlisted(flag)),
  ],
  examples: [
    ["gantry audit build test", "Check that both are safe to cache"],
    ["gantry audit build --fix", "Declare what is missing, in gantry.json"],
    ["gantry audit app#build --twice", "Also check that its outputs are the same each time"],
  ],
  execute,
}
