/** The flags of `gantry audit`. */
import * as Flag from "./Flag.js"

export const auditFlags = {
  twice: Flag.toggle({ name: "twice", description: "Run the tasks again, and report outputs that differ" }),
  fix: Flag.toggle({ name: "fix", description: "Write the mends to gantry.json" }),
  logs: Flag.choice(
    { name: "output-logs", placeholder: "WHICH", description: "Show the tasks' output: full, or errors-only" },
    ["full", "errors-only"],
  ),
}
