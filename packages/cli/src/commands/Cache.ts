/** `gantry cache <verb>` */
import { didYouMean } from "@gantry/core/text/Suggest.js"
import { UserError } from "@gantry/core/text/UserError.js"
import { maxAge, maxSize } from "../flags/BoundFlags.js"
import type { Flag } from "../flags/Flag.js"
import { output } from "../flags/OutputFlag.js"
import { runFlags } from "../flags/RunFlags.js"
import { serveFlags } from "../flags/ServeFlags.js"
import { loadFlags } from "../flags/WorkspaceFlags.js"
import type { Verb } from "./cache/Maintenance.js"
import type { Invocation, Subcommand } from "./Subcommand.js"

interface Entry {
  readonly flags: ReadonlyArray<Flag>
  readonly takesTasks?: true
  readonly load: () => Promise<Verb>
}

const local = [runFlags.cacheDir, output, ...Object.values(loadFlags)]

const verbs = new Map<string, Entry>([
  ["status", { flags: local, load: async () => (await import("./cache/Maintenance.js")).status }],
  ["clean", { flags: local, takesTasks: true, load: async () => (await import("./cache/Maintenance.js")).clean }],
  ["prune", { flags: [...local, maxSize, maxAge], load: async () => (await import("./cache/Maintenance.js")).prune }],
  [
    "serve",
    {
      flags: [...Object.values(serveFlags), maxSize, maxAge],
      load: async () => (await import("./cache/Serve.js")).serve,
    },
  ],
])

const flags = [...new Set([...verbs.values()].flatMap((verb) => verb.flags))]

const execute = async (invocation: Invocation): Promise<number> => {
  const { args } = invocation
  const [name = "status", ...words] = [...args.positionals, ...args.rest]
  const verb = verbs.get(name)
  if (verb === undefined) {
    throw new UserError(
      `There is no "gantry cache ${name}".${didYouMean(name, verbs.keys())} There are: ${[...verbs.keys()].join(", ")}.`,
    )
  }
  // A bound that "clean" passed over would remove far more than was meant.
  const stray = flags.find((flag) => !verb.flags.includes(flag) && args.get(flag) !== undefined)
  const extra = stray ? `--${stray.name}` : verb.takesTasks ? undefined : words[0]
  if (extra !== undefined) throw new UserError(`"gantry cache ${name}" takes no ${extra}. See "gantry cache --help".`)
  return (await verb.load())(invocation, words)
}

export const cache: Subcommand = {
  usage: `gantry cache <${[...verbs.keys()].join(" | ")}> [flags]`,
  verbs: [...verbs.keys()],
  flags,
  groups: {
    "Flags of status, clean and prune": local,
    "Flags of prune and serve": [maxSize, maxAge],
    "Flags of serve": Object.values(serveFlags),
  },
  examples: [
    ["gantry cache status", "Show what the cache holds"],
    ["gantry cache clean", "Empty it"],
    ["gantry cache clean app#build", "Forget one task; app or build alone works too"],
    ["gantry cache prune --max-size 2GB --max-age 14d", "Drop the least recently used entries"],
    ["gantry cache serve --port 3000 --dir ./cache", "Host a team's cache; needs GANTRY_SERVER_TOKEN"],
  ],
  execute,
}
