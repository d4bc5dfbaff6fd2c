/** The subcommands. Each is loaded only when it is used. */
import type { Registry } from "./Subcommand.js"

export const subcommands: Registry = [
  {
    name: "run",
    summary: "Run tasks in order, skip what is cached, and leave nothing running",
    yields: false,
    load: async () => (await import("./Run.js")).run,
  },
  {
    name: "ls",
    summary: "List the tasks and their modes",
    yields: false,
    load: async () => (await import("./Ls.js")).ls,
  },
  {
    name: "why",
    summary: "Explain why a task would run, without running anything",
    yields: true,
    load: async () => (await import("./Why.js")).why,
  },
  {
    name: "cache",
    summary: "Show, clean or prune the cache",
    yields: true,
    load: async () => (await import("./Cache.js")).cache,
  },
]
