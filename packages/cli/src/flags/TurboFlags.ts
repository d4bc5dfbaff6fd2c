/** Turborepo's flags that change nothing in Gantry, and those that it refuses. */
import { UserError } from "@gantry/core/text/UserError.js"
import * as Flag from "./Flag.js"
import { logFlags } from "./LogFlags.js"
import { remoteFlags } from "./RemoteFlags.js"

const toggle = (name: string): Flag.Flag<boolean | undefined> => Flag.toggle({ name, description: "" })

const refused = (name: string, advice: string): Flag.Flag =>
  Flag.value({ name, placeholder: "VALUE", bare: "true", description: "" }, () => {
    throw new UserError(`Gantry has no --${name}. ${advice}`)
  })

const OTEL =
  "enabled protocol endpoint timeout-ms interval-ms header resource metrics-run-summary metrics-task-details use-remote-cache-token"

/** Every subcommand takes these, and the flags of the remote cache, as in Turborepo. */
export const turboFlags: ReadonlyArray<Flag.Flag> = [
  ...Object.values(remoteFlags),
  ...["skip-infer", "no-update-notifier", "daemon", "no-daemon", "dangerously-disable-package-manager-check"].map(
    toggle,
  ),
  logFlags.ui,
  ...["cpuprofile", "heap", "trace"].map((name) => refused(name, "--profile writes a trace of the run.")),
  ...OTEL.split(" ").map((name) => refused(`experimental-otel-${name}`, "--summarize records each task's times.")),
  refused("ignore", "Leave packages out with --filter='!NAME'."),
]
