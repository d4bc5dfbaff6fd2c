/** The flag of the subcommands that print data. */
import * as Flag from "./Flag.js"

export const output = Flag.choice({ name: "output", description: "The form of the answer" }, ["pretty", "json"])
