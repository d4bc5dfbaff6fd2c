/** The flags that a replay record knows. A run with any other leaves none, and so is never replayed. */
import type { Flag } from "./Flag.js"
import type { Arguments } from "./Parse.js"

/** Each decides only what is planned or printed, from what the record observes. */
const KNOWN: ReadonlySet<string> = new Set(
  `filter only parallel concurrency continue resource env-mode framework-inference global-deps single-package
  root-turbo-json scope include-dependencies no-deps cache no-cache cache-dir remote-cache-read-only dry-run output-logs
  log-order log-prefix ui color no-color api team token daemon no-daemon no-update-notifier skip-infer
  dangerously-disable-package-manager-check`.split(/\s+/),
)

export const areReplayable = (args: Arguments, flags: ReadonlyArray<Flag>): boolean =>
  flags.every((flag) => KNOWN.has(flag.name) || !args.has(flag))
