/** Reads a command's dotenv files. */
import * as Effect from "effect/Effect"
import type { Env } from "../definition/Command.js"
import type { EnvSpec } from "../plan/Plan.js"
import { type FilesService, kindOf } from "../services/Files.js"
import { size } from "../text/Quantities.js"
import { decodeFile, messageOf } from "../text/Text.js"
import { merge } from "../text/Variables.js"

const MAX_BYTES = 10 * 1024 * 1024

const textOf = (files: FilesService, path: string): string | undefined => {
  const stat = files.statTarget(path)
  if (stat !== undefined && kindOf(stat) === "file" && stat.size > MAX_BYTES)
    throw new Error(`It has ${size(stat.size)}, and a dotenv file may have ${size(MAX_BYTES)}.`)
  const bytes = files.read(path)
  return bytes && decodeFile(bytes)
}

const readDotenv = (files: FilesService, path: string): Effect.Effect<Env | undefined, unknown> =>
  Effect.gen(function* () {
    const text = yield* Effect.try({ try: () => textOf(files, path), catch: (thrown) => thrown })
    if (text === undefined) return undefined
    const parse = files.parseDotenv ?? (yield* Effect.promise(() => import("dotenv"))).default.parse
    // The fast parser gives the same values as the default one, in linear time.
    const variables = parse(text, { fast: true })
    // A file does not say which legacy code page it is in, and a guess could change a password.
    const garbled = Object.keys(variables).find((name) => variables[name]!.includes("\ufffd"))
    if (garbled === undefined) return variables
    return yield* Effect.fail(`The value of ${garbled} is not valid text. Save the file as UTF-8.`)
  })

/** The variables that a command's definition sets: its dotenv files, then its `env`. A missing file is reported. */
export const configured = (
  spec: EnvSpec,
  files: FilesService,
  onMissing: (path: string) => void,
): Effect.Effect<Env, Error> => {
  if (spec.files.length === 0) return Effect.succeed(spec.variables)
  const { ignoreCase = false } = spec
  const readOne = (variables: Env, path: string): Effect.Effect<Env, Error> =>
    Effect.mapBoth(readDotenv(files, path), {
      onSuccess: (read) => {
        if (read === undefined) onMissing(path)
        return merge([variables, read], ignoreCase)
      },
      onFailure: (thrown) => new Error(`Cannot read the envFile ${path}: ${messageOf(thrown)}`),
    })
  return Effect.map(Effect.reduce(spec.files, {}, readOne), (variables) =>
    merge([variables, spec.variables], ignoreCase),
  )
}
