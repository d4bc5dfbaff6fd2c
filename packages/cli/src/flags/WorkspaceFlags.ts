/** The flags that only a workspace takes. */
import { UserError } from "@gantry/core/text/UserError.js"
import * as Flag from "./Flag.js"
import type { Arguments } from "./Parse.js"

/** These decide what is read. */
export const loadFlags = {
  singlePackage: Flag.toggle({ name: "single-package", description: "Take the root for the only package" }),
  rootConfig: Flag.text({
    name: "root-turbo-json",
    placeholder: "FILE",
    description: "Read this in place of turbo.json",
  }),
}

/** These decide what is planned. */
export const planFlags = {
  affected: Flag.toggle({ name: "affected", description: "Only the packages that changed since the base branch" }),
  only: Flag.toggle({ name: "only", description: "Run the named tasks without what they depend on" }),
  parallel: Flag.toggle({ name: "parallel", description: "Start every task at once, in no order" }),
  envMode: Flag.choice(
    {
      name: "env-mode",
      bare: "strict",
      follower: /^(strict|loose|infer)$/,
      placeholder: "strict|loose",
      description: "Give scripts the declared variables, or all",
    },
    ["strict", "loose", "infer"],
  ),
  frameworkInference: Flag.toggle({
    name: "framework-inference",
    description: "With =false, hash no framework's variables",
  }),
  globalDeps: Flag.list({ name: "global-deps", placeholder: "GLOB", description: "Hash these files for every task" }),
}

/** Turborepo 1's way to filter. */
export const scopeFlags = {
  scope: Flag.list({ name: "scope", placeholder: "NAME", description: "" }),
  since: Flag.text({ name: "since", placeholder: "REF", description: "" }),
  ignore: Flag.list({ name: "ignore", placeholder: "GLOB", description: "" }),
  includeDependencies: Flag.toggle({ name: "include-dependencies", description: "" }),
  noDependents: Flag.toggle({ name: "no-deps", description: "" }),
}

export const summarize = Flag.toggle({ name: "summarize", description: "Write a summary of the run to .turbo/runs" })

export const workspaceFlags: ReadonlyArray<Flag.Flag> = [
  ...[planFlags, loadFlags, scopeFlags].flatMap((table): Array<Flag.Flag> => Object.values(table)),
  summarize,
]

export const refuseInCode = (args: Arguments, file: string): void => {
  const stray = workspaceFlags.find(args.has)
  if (stray !== undefined)
    throw new UserError(`--${stray.name} is for a workspace, but ${file} is the config here. Drop the flag.`)
}
