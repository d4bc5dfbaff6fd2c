/** The flags that every subcommand takes. */
import * as Flag from "./Flag.js"

export const globalFlags = {
  config: Flag.text({ name: "config", placeholder: "FILE", description: "Use this config, and look for no other" }),
  cwd: Flag.text({ name: "cwd", placeholder: "DIR", description: "Act as if started in this folder" }),
  color: Flag.toggle({ name: "color", description: "Use colours, even in a pipe" }),
  noColor: Flag.toggle({ name: "no-color", description: "Use no colours" }),
  builtin: Flag.toggle({ name: "builtin", description: "Mean the subcommand, where a task has taken its name" }),
  help: Flag.toggle({ name: "help", short: "h", description: "Show this help" }),
  version: Flag.toggle({ name: "version", description: "Show the version" }),
}
