/** The subcommands. Each is loaded only when it is used. */
import type { Entry, Registry } from "./Subcommand.js"

const noOp = (name: string, answer: string): Entry => ({
  name,
  summary: "",
  yields: "in code",
  load: async () => (await import("./Turbo.js")).noOp(name, answer),
})

const unsupported = (names: string, yields: Entry["yields"]): Array<Entry> =>
  names
    .split(" ")
    .map((name) => ({ name, summary: "", yields, load: async () => (await import("./Turbo.js")).unsupported(name) }))

const gen: Entry = {
  name: "gen",
  summary: "Add a package, or run a generator",
  yields: "in code",
  ownsConfig: true,
  load: async () => (await import("./Gen.js")).gen,
}

export const subcommands: Registry = [
  {
    name: "run",
    summary: "Run tasks in order, skip what is cached, and leave nothing running",
    yields: false,
    load: async () => (await import("./Run.js")).run,
  },
  {
    name: "watch",
    summary: "Run tasks, and rerun those that a change affects",
    yields: "in code",
    load: async () => (await import("./Watch.js")).watch,
  },
  {
    name: "ls",
    summary: "List the packages, or the tasks of a pipeline",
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
    name: "audit",
    summary: "Run tasks under watch, and report what makes them unsafe to cache",
    yields: true,
    load: async () => (await import("./Audit.js")).audit,
  },
  {
    name: "report",
    summary: "Write a page of the last run, with its timeline and logs",
    yields: true,
    load: async () => (await import("./Report.js")).report,
  },
  {
    name: "cache",
    summary: "Show, clean, prune or serve the cache",
    yields: true,
    load: async () => (await import("./Cache.js")).cache,
  },
  {
    name: "init",
    summary: "Write a starter gantry.json from the workspace's scripts",
    yields: true,
    load: async () => (await import("./Init.js")).init,
  },
  {
    name: "prune",
    summary: "Copy some packages with their own lockfile, as for a Docker image",
    yields: "in code",
    load: async () => (await import("./Prune.js")).prune,
  },
  {
    name: "query",
    summary: "Answer in JSON what is affected, or a GraphQL query",
    yields: "in code",
    load: async () => (await import("./Query.js")).query,
  },
  {
    name: "boundaries",
    summary: "Check that packages import only what they may",
    yields: "in code",
    load: async () => (await import("./Boundaries.js")).boundaries,
  },
  {
    name: "worker",
    summary: "Run tasks for other machines' runs",
    yields: true,
    load: async () => (await import("./Worker.js")).worker,
  },
  {
    name: "login",
    summary: "Store a token for a remote cache",
    yields: "in code",
    load: async () => (await import("./Login.js")).login,
  },
  {
    name: "logout",
    summary: "Remove a stored token",
    yields: "in code",
    load: async () => (await import("./Login.js")).logout,
  },
  {
    name: "link",
    summary: "Use a remote cache in this checkout",
    yields: "in code",
    load: async () => (await import("./Link.js")).link,
  },
  {
    name: "unlink",
    summary: "Remove this checkout's link to a remote cache",
    yields: "in code",
    load: async () => (await import("./Link.js")).unlink,
  },
  gen,
  ...["generate", "g"].map((name) => ({ ...gen, name, summary: "" })),
  {
    name: "completion",
    summary: "Print the completion script for bash, zsh or fish",
    // A shell evaluates what this prints, so no config may be loaded first.
    yields: false,
    load: async () => (await import("./completion/Completion.js")).completion(subcommands),
  },
  {
    name: "help",
    summary: "Show this help, or that of a subcommand",
    yields: true,
    load: async () => (await import("./Help.js")).help(subcommands),
  },
  { name: "version", summary: "Show the version", yields: true, load: async () => (await import("./Help.js")).version },
  {
    name: "info",
    summary: "Show the versions and the platform, for a bug report",
    yields: "in code",
    load: async () => (await import("./Info.js")).info,
  },
  {
    name: "bin",
    summary: "Print the path of this program",
    yields: "in code",
    load: async () => (await import("./Info.js")).bin,
  },
  { name: "inspect", summary: "", yields: true, load: async () => (await import("./Ls.js")).ls },
  noOp("daemon", "No daemon is running: Gantry needs none."),
  noOp("telemetry", "Gantry collects no telemetry."),
  noOp("scan", "Gantry has no settings to tune."),
  ...unsupported("devtools docs get-mfe-port", "in code"),
  // Most releases of Turborepo run a task of these names.
  ...unsupported("config exec hook setup", true),
]
