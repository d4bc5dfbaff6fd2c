/** Turborepo's flags that change nothing in Gantry. */
import * as Flag from "./Flag.js"
import { logFlags } from "./LogFlags.js"
import type { Arguments } from "./Parse.js"
import { remoteFlags } from "./RemoteFlags.js"

const toggles = (names: string, prefix = ""): Array<Flag.Flag> =>
  names.split(" ").map((name) => Flag.toggle({ name: prefix + name, description: "" }))

const withValues = (names: string, prefix = ""): Array<Flag.Flag> =>
  names.split(" ").map((name) => Flag.list({ name: prefix + name, placeholder: "VALUE", description: "" }))

/** They only observe a run, so one that goes without them does the same work. */
const profiling = withValues("cpuprofile heap trace")
const metrics = [
  ...toggles("enabled metrics-run-summary metrics-task-details use-remote-cache-token", "experimental-otel-"),
  ...withValues("protocol endpoint timeout-ms interval-ms header resource", "experimental-otel-"),
]

/** Every subcommand takes these, and the flags of the remote cache, as in Turborepo. */
export const turboFlags: ReadonlyArray<Flag.Flag> = [
  ...Object.values(remoteFlags),
  ...toggles("skip-infer no-update-notifier daemon no-daemon dangerously-disable-package-manager-check"),
  logFlags.ui,
  ...profiling,
  ...metrics,
]

/** For the flags that ask for a file or for metrics that will not come. */
export const warningsOf = (args: Arguments): Array<string> => [
  ...profiling.filter(args.has).map(({ name }) => `--${name} writes nothing. --profile writes a trace of the run.`),
  ...(metrics.some(args.has) ? ["--experimental-otel-* sends nothing. --summarize records each task's times."] : []),
]
