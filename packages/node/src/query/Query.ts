/** Reads a query and its variables from files, and runs it. It is bundled apart, with the GraphQL library. */
import * as Query from "@gantry/core/query/Query.js"
import type { Sources } from "@gantry/core/query/Root.js"
import * as Paths from "@gantry/core/text/Paths.js"
import { UserError } from "@gantry/core/text/UserError.js"
import type { Loaded } from "@gantry/core/workspace/Compile.js"
import * as Jsonc from "@gantry/core/workspace/Jsonc.js"
import { readText } from "@gantry/core/workspace/Source.js"
import { fromNative } from "../process/System.js"

export { INTROSPECTION } from "@gantry/core/query/Query.js"
export { affected } from "@gantry/core/query/Shorthand.js"

/** A relative name is tried in the working directory, then in the root. */
const read = ({ reader, cwd, monorepo }: Loaded, name: string, kind: string): string => {
  for (const folder of [cwd, monorepo.root]) {
    const text = readText(reader.files, Paths.resolve(folder, fromNative(name)))
    if (text !== undefined) return text
  }
  throw new UserError(`There is no file "${name}" in ${cwd}. Name a file that holds ${kind}.`)
}

/** `query` is the text itself if it has a brace, as every query has, and otherwise the name of a file. */
export const requestOf = (workspace: Loaded, query: string, variables: string | undefined): Query.Request => ({
  text: query.includes("{") ? query : read(workspace, query, "a query, or write one in { and }"),
  variables:
    variables === undefined
      ? undefined
      : Jsonc.parse({ name: variables, text: read(workspace, variables, "the variables as a JSON object") }),
})

export const run = (
  workspace: Loaded,
  sources: Omit<Sources, "findings">,
  request: Query.Request,
): Promise<Query.Answer> => {
  const findings: Sources["findings"] = async () =>
    (await import("../boundaries/Boundaries.js")).check(workspace, [...workspace.monorepo.packages.keys()]).findings
  return Query.run(workspace, { ...sources, findings }, request)
}
