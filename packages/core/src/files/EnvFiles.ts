/** Reads a command's dotenv files. */
import * as Effect from "effect/Effect"
import type { Env } from "../definition/Command.js"
import type { EnvSpec } from "../plan/Plan.js"
import { type FilesService, kindOf } from "../services/Files.js"
import { size } from "../text/Quantities.js"
import { decodeFile, messageOf } from "../text/Text.js"

const MAX_BYTES = 10 * 1024 * 1024

const readDotenv = async (files: FilesService, path: string): Promise<Env | undefined> => {
  const stat = files.statTarget(path)
  if (stat !== undefined && kindOf(stat) === "file" && stat.size > MAX_BYTES)
    throw new Error(`It has ${size(stat.size)}, and a dotenv file may have ${size(MAX_BYTES)}.`)
  const bytes = files.read(path)
  if (bytes === undefined) return undefined
  // Its fast parser gives the same values as its default one, in linear time.
  const variables = (await import("dotenv")).default.parse(decodeFile(bytes), { fast: true })
  // A file does not say which legacy code page it is in, and a guess could change a password.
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
    Effect.tryPromise({
      try: async () => {
        const read = await readDotenv(files, path)
        if (read === undefined) onMissing(path)
        return { ...variables, ...read }
      },
      catch: (thrown) => new Error(`Cannot read the envFile ${path}: ${messageOf(thrown)}`),
    })
  return Effect.map(Effect.reduce(spec.files, {}, readOne), (variables) => ({ ...variables, ...spec.variables }))
}
