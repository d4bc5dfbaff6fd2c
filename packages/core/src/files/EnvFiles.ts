/** Reads a command's dotenv files. */
import * as Effect from "effect/Effect"
import type { Env } from "../definition/Command.js"
import type { EnvSpec } from "../plan/Plan.js"
import type { FilesService } from "../services/Files.js"
import * as Dotenv from "../text/Dotenv.js"
import { decodeFile, messageOf } from "../text/Text.js"

/** A file does not say which legacy code page it is in, and a guess could change a password. */
const readDotenv = (bytes: Uint8Array): Env => {
  const variables = Dotenv.parse(decodeFile(bytes))
  const garbled = Object.keys(variables).find((name) => variables[name]!.includes("\ufffd"))
  if (garbled !== undefined) throw new Error(`The value of ${garbled} is not valid text. Save the file as UTF-8.`)
  return variables
}

/** The variables that a command's definition sets: its dotenv files, then its `env`. A missing file is reported. */
export const configured = (
  spec: EnvSpec,
  files: FilesService,
  onMissing: (path: string) => void,
): Effect.Effect<Env, Error> => {
  if (spec.files.length === 0) return Effect.succeed(spec.variables)
  const readOne = (variables: Env, path: string): Effect.Effect<Env, Error> =>
    Effect.try({
      try: () => {
        const bytes = files.read(path)
        if (bytes === undefined) onMissing(path)
        return bytes === undefined ? variables : { ...variables, ...readDotenv(bytes) }
      },
      catch: (thrown) => new Error(`Cannot read the envFile ${path}: ${messageOf(thrown)}`),
    })
  return Effect.map(Effect.reduce(spec.files, {}, readOne), (variables) => ({ ...variables, ...spec.variables }))
}
