/** The flags of a run. */
import * as Flag from "./Flag.js"

const concurrency: Flag.Flag<number | undefined> = Flag.value(
  { name: "concurrency", placeholder: "N", description: "Run at most N tasks at once, or N% of the cores" },
  (text) => {
    const amount = /^\d+%?$/.test(text) ? Number.parseInt(text) : 0
    if (amount < 1) throw Flag.invalid(concurrency, text, "a whole number from 1 up, or a percentage such as 50%")
    if (!text.endsWith("%")) return amount
    return Math.max(1, Math.floor((process.getBuiltinModule("node:os").availableParallelism() * amount) / 100))
  },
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
    description: "Run only these tasks and what they need; * matches, ! excludes",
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
  strict: Flag.toggle({ name: "strict", description: "Fail a task that has no command for the mode" }),
  resource,
  cacheDir: Flag.text({ name: "cache-dir", placeholder: "DIR", description: "Keep the cache here" }),
  dryRun: Flag.choice(
    { name: "dry-run", aliases: ["dry"], bare: "text", description: "Show the plan, and run nothing" },
    ["text", "json"],
  ),
  events: Flag.toggle({ name: "events", description: "Print one JSON event a line, and nothing else" }),
}
