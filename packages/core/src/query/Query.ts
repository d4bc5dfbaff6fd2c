/** Runs a GraphQL query on a workspace. */
import {
  buildSchema,
  execute,
  getIntrospectionQuery,
  GraphQLError,
  type GraphQLFormattedError,
  parse,
  specifiedRules,
  validate,
  type ValidationRule,
} from "graphql"
import { messageOf } from "../text/Text.js"
import type { Loaded } from "../workspace/Compile.js"
import { rootOf, type Sources } from "./Root.js"
import { SCHEMA } from "./Schema.js"

export interface Request {
  readonly text: string
  readonly variables?: Readonly<Record<string, unknown>> | undefined
}

/** With any error there is no data, so that no script acts on half an answer. */
export interface Answer {
  readonly data: Readonly<Record<string, unknown>> | null
  readonly errors?: ReadonlyArray<GraphQLFormattedError>
}

export const INTROSPECTION: Request = { text: getIntrospectionQuery() }

const MAX_TOKENS = 100_000

const refuseFile: ValidationRule = (context) => ({
  Field: (node) => {
    if (node.name.value !== "file" || context.getParentType() !== context.getSchema().getQueryType()) return
    const message = `Gantry does not trace a file's imports, so it has no "file" field. Keep "turbo query" for that.`
    context.reportError(new GraphQLError(message, { nodes: node }))
  },
})

const failure = (errors: ReadonlyArray<GraphQLError>): Answer => ({
  data: null,
  // A field inside a list fails once for each item.
  errors: [...new Map(errors.map((error) => [error.message, error.toJSON()])).values()],
})

export const run = async (workspace: Loaded, sources: Sources, { text, variables }: Request): Promise<Answer> => {
  try {
    const schema = buildSchema(SCHEMA)
    const document = parse(text, { maxTokens: MAX_TOKENS })
    for (const rules of [[refuseFile], specifiedRules]) {
      const faults = validate(schema, document, rules)
      if (faults.length > 0) return failure(faults)
    }
    const rootValue = rootOf(workspace, sources)
    const { data = null, errors } = await execute({ schema, document, rootValue, variableValues: variables })
    return errors === undefined ? { data } : failure(errors)
  } catch (thrown) {
    if (thrown instanceof GraphQLError) return failure([thrown])
    const why = thrown instanceof RangeError ? "it is nested too deeply" : messageOf(thrown)
    return failure([new GraphQLError(`The query cannot be run: ${why}.`)])
  }
}
