/** Reads a remote cache's timeout, from a flag or a variable. */
import type { ValueParser } from "@gantry/core/workspace/Settings.js"

export const seconds: ValueParser<number> = {
  expected: "a number of seconds, or 0 for no limit",
  parse: (text) => (/^\d{1,6}(\.\d+)?$/.test(text) ? Number(text) : undefined),
}
