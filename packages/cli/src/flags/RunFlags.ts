/** The flags of a run. */
import * as Settings from "@gantry/core/workspace/Settings.js"
import * as NodeHost from "@gantry/node/NodeHost.js"
import * as Flag from "./Flag.js"
import { logFlags } from "./LogFlags.js"
import { pictureFlags } from "./PictureFlags.js"

const concurrency = Flag.formed(
  { name: "concurrency", placeholder: "N", description: "Run at most N tasks at once, or N% of the cores" },
  Settings.concurrency(NodeHost.service.cores),
)

const resource: Flag.Flag<Record<string, number>> = {
  name: "resource",
  placeholder: "POOL=N",
  description: "Give a resource pool N units; may be repeated",
  read: (texts) =>
    Object.fromEntries(
      texts.map((text) => {
        const [, pool, size] = /^(.+)=([1-9]\d*)$/.exec(text) ?? []
        if (pool === undefined) throw Flag.invalid(resource, text, "a pool and its size, such as db=2")
        return [pool, Number(size)]
      }),
    ),
}

export const runFlags = {
  filter: Flag.list({
    name: "filter",
    short: "F",
    placeholder: "PATTERN",
    description: "Run only these tasks or packages, and what they need; * matches, ! excludes",
  }),
  concurrency,
  continue: Flag.choice(
    {
      name: "continue",
      placeholder: "WHEN",
      bare: "always",
      description: "Go on after a failure: always, dependencies-successful or never",
    },
    ["never", "dependencies-successful", "always"],
  ),
  force: Flag.toggle({ name: "force", description: "Run cached tasks too, and store their results anew" }),
  cache: Flag.formed(
    { name: "cache", placeholder: "SOURCES", description: "Read or write the cache, as in local:r" },
    Settings.sources,
  ),
  noCache: Flag.toggle({ name: "no-cache", description: "Read the cache, but store nothing" }),
  strict: Flag.toggle({ name: "strict", description: "In a pipeline, fail a task that lacks the command" }),
  resource,
  cacheDir: Flag.text({ name: "cache-dir", placeholder: "DIR", description: "Keep the cache here" }),
  dryRun: Flag.choice(
    {
      name: "dry-run",
      aliases: ["dry"],
      bare: "text",
      follower: /^(text|json)$/,
      description: "Show the plan, and run nothing",
    },
    ["text", "json"],
  ),
  events: Flag.toggle({ name: "events", description: "Print one JSON event a line, and nothing else" }),
  ...logFlags,
  ...pictureFlags,
}
