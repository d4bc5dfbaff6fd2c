/** `gantry bin` and `gantry info`, which a CI script prints to say what it runs on. */
import { orElse } from "@gantry/core/text/Text.js"
import { isUserError } from "@gantry/core/text/UserError.js"
import * as NodeHost from "@gantry/node/NodeHost.js"
import { print } from "../terminal/Print.js"
import type { Invocation, Subcommand } from "./Subcommand.js"

/** Set by the build. */
declare const GANTRY_VERSION: string

const binIn = (dist: string): string => process.getBuiltinModule("node:path").join(dist, "bin.cjs")

/** A report for a bug is wanted most where the workspace is broken. */
const managerOf = async ({ findProject }: Invocation): Promise<string> => {
  const project = orElse(findProject, undefined)
  if (project?._tag !== "Workspace") return "None"
  try {
    const { name, version } = (await project.load()).monorepo.manager
    return [name === "berry" ? "yarn" : name, version].filter(Boolean).join("@")
  } catch (thrown) {
    if (isUserError(thrown)) return "unknown, since the workspace cannot be read"
    throw thrown
  }
}

const report = async (invocation: Invocation): Promise<string> => {
  const env = NodeHost.service.env()
  const sections = {
    CLI: {
      Version: GANTRY_VERSION,
      "Path to executable": binIn(invocation.dist),
      "Package manager": await managerOf(invocation),
    },
    Platform: {
      Architecture: process.arch,
      "Operating system": process.platform,
      "Available memory (MB)": Math.round(process.getBuiltinModule("node:os").freemem() / 2 ** 20),
      "Available CPU cores": NodeHost.service.cores(),
    },
    Environment: {
      CI: env["CI"] || "None",
      "Terminal (TERM)": env["TERM"] || "unknown",
      "Shell (SHELL)": env["SHELL"] || "unknown",
      "Node.js version": process.version,
    },
  }
  const lines = (fields: object): Array<string> => Object.entries(fields).map(([name, text]) => `   ${name}: ${text}\n`)
  return Object.entries(sections)
    .map(([title, fields]) => `${title}:\n${lines(fields).join("")}`)
    .join("\n")
}

const printing = (name: string, text: (invocation: Invocation) => Promise<string>): Subcommand => ({
  usage: `gantry ${name}`,
  flags: [],
  examples: [],
  execute: async (invocation) => {
    print(invocation.terminal, await text(invocation))
    return 0
  },
})

export const bin = printing("bin", async ({ dist }) => `${binIn(dist)}\n`)

export const info = printing("info", report)
