/** Who may do what: tokens from the environment and from a tokens file. No message here ever quotes a token. */
import { decodeFile, messageOf } from "@gantry/core/text/Text.js"
import * as Effect from "effect/Effect"
import * as Either from "effect/Either"
import * as ParseResult from "effect/ParseResult"
import * as Redacted from "effect/Redacted"
import * as Schema from "effect/Schema"
import * as Jsonc from "jsonc-parser"
import { hash, timingSafeEqual } from "node:crypto"
import * as fs from "node:fs/promises"
import { StartError } from "./Errors.js"
import { isTeam } from "./Storage.js"

export interface Grant {
  /** What the access log calls the token. */
  readonly name: string
  readonly token: Redacted.Redacted
  /** `*` stands for every team. */
  readonly teams: ReadonlyArray<string>
  readonly write: boolean
}

const MAX_FILE_BYTES = 10 << 20

const TOKEN = /^[\x21-\x7e]+$/

const TokensFile = Schema.Struct({
  tokens: Schema.Array(
    Schema.Struct({
      name: Schema.optional(Schema.NonEmptyString),
      token: Schema.Trim.pipe(Schema.pattern(TOKEN)),
      teams: Schema.NonEmptyArray(Schema.Trim.pipe(Schema.filter((team) => team === "*" || isTeam(team)))),
      access: Schema.Literal("read", "read-write"),
    }),
  ),
})

const EXPECTED: Readonly<Record<string, string>> = {
  tokens: "a list",
  name: "some text",
  token: "text of ASCII letters, digits and punctuation, without spaces",
  teams: 'a list of team names, or ["*"] for all',
  access: '"read" or "read-write"',
}

const SHAPE = '{ "tokens": [{ "name": "ci", "token": "...", "teams": ["web"], "access": "read-write" }] }'

const describeIssue = ({ _tag, path }: ParseResult.ArrayFormatterIssue): string => {
  const field = String(path.findLast((part) => typeof part === "string"))
  if (_tag === "Unexpected") return "this key is unknown"
  if (!Object.hasOwn(EXPECTED, field) || (field === "tokens" && path.length > 1)) return "an object is expected"
  return `"${field}" ${_tag === "Missing" ? "is missing; it " : ""}must be ${EXPECTED[field]}`
}

export const parseFile = (file: string, text: string): Either.Either<ReadonlyArray<Grant>, StartError> => {
  const fail = (offset: number, problem: string): Either.Either<never, StartError> => {
    const lines = text.slice(0, offset).split("\n")
    const place = `${file}:${lines.length}:${lines.at(-1)!.length + 1}`
    return Either.left(new StartError({ message: `${place}: ${problem}. A tokens file looks like ${SHAPE}` }))
  }
  const errors: Array<Jsonc.ParseError> = []
  const tree = Jsonc.parseTree(text, errors, { allowTrailingComma: true })
  if (tree === undefined || errors.length > 0) return fail(errors[0]?.offset ?? 0, "this is not valid JSON")
  const decoded = Schema.decodeUnknownEither(TokensFile, { onExcessProperty: "error" })(Jsonc.getNodeValue(tree))
  if (Either.isLeft(decoded)) {
    const issue = ParseResult.ArrayFormatter.formatErrorSync(decoded.left)[0]!
    const path = issue.path.filter((part) => typeof part !== "symbol")
    const node = Jsonc.findNodeAtLocation(tree, path) ?? Jsonc.findNodeAtLocation(tree, path.slice(0, -1))
    return fail(node?.offset ?? 0, describeIssue(issue))
  }
  return Either.right(
    decoded.right.tokens.map(({ name, token, teams, access }, index) => ({
      name: name ?? `tokens[${index}]`,
      token: Redacted.make(token),
      teams,
      write: access === "read-write",
    })),
  )
}

const readFile = (file: string): Effect.Effect<ReadonlyArray<Grant>, StartError> =>
  Effect.tryPromise({
    try: async () => {
      if ((await fs.stat(file)).size > MAX_FILE_BYTES) throw new Error("it is larger than 10 MB")
      return decodeFile(await fs.readFile(file))
    },
    catch: (thrown) => new StartError({ message: `The tokens file ${file} cannot be read: ${messageOf(thrown)}.` }),
  }).pipe(Effect.flatMap((text) => parseFile(file, text)))

export const load = (
  env: Readonly<Record<string, string | undefined>>,
  file: string | undefined,
): Effect.Effect<ReadonlyArray<Grant>, StartError> =>
  Effect.gen(function* () {
    const grants = file === undefined ? [] : [...(yield* readFile(file))]
    for (const name of ["GANTRY_SERVER_TOKEN", "GANTRY_SERVER_READ_TOKEN"]) {
      const token = env[name]?.trim()
      if (!token) continue
      if (!TOKEN.test(token)) return yield* new StartError({ message: `${name} must be ${EXPECTED["token"]}.` })
      grants.push({ name, token: Redacted.make(token), teams: ["*"], write: name === "GANTRY_SERVER_TOKEN" })
    }
    if (grants.length === 0) {
      return yield* new StartError({
        message: "A cache server needs a token. Set GANTRY_SERVER_TOKEN to a long random text, or pass --tokens FILE.",
      })
    }
    const names = new Map<string, string>()
    for (const { name, token } of grants) {
      const twin = names.get(Redacted.value(token))
      if (twin !== undefined) {
        return yield* new StartError({ message: `${twin} and ${name} are the same token. Give each its own.` })
      }
      names.set(Redacted.value(token), name)
    }
    return grants
  })

/** Finds the grant for an `Authorization` header. It compares digests, and all of them, so its time tells nothing. */
export const matcher = (grants: ReadonlyArray<Grant>): ((header: string | undefined) => Grant | undefined) => {
  const known = grants.map((grant) => ({ grant, digest: hash("sha256", Redacted.value(grant.token), "buffer") }))
  return (header) => {
    const token = /^Bearer +(\S+)$/i.exec(header ?? "")?.[1]
    if (token === undefined) return undefined
    const given = hash("sha256", token, "buffer")
    return known.filter(({ digest }) => timingSafeEqual(digest, given))[0]?.grant
  }
}

export const covers = ({ teams }: Grant, team: string): boolean => teams.includes("*") || teams.includes(team)
