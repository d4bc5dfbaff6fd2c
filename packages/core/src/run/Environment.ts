/** Builds the environment of a command from its layers. */
import * as Effect from "effect/Effect"
import type { Env } from "../definition/Command.js"
import type { Command, EnvSpec } from "../plan/Plan.js"
import type { FilesService } from "../services/Files.js"
import * as Dotenv from "../text/Dotenv.js"
import * as Paths from "../text/Paths.js"
import { decodeFile, messageOf } from "../text/Text.js"

export type Variables = Readonly<Record<string, string>>

/** A file does not say which legacy code page it is in, and a guess could change a password. */
const readDotenv = (bytes: Uint8Array): Variables => {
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

export const overlay = (base: Variables, layer: Env | undefined): Record<string, string> => {
  const merged = { ...base }
  for (const name in layer) {
    const value = layer[name]
    if (value === undefined) delete merged[name]
    else merged[name] = value
  }
  return merged
}

const pathIn = (env: Env, windows: boolean): string | undefined =>
  windows ? Object.entries(env).findLast(([name]) => name.toUpperCase() === "PATH")?.[1] : env["PATH"]

export interface Sources {
  readonly inherited: Variables
  readonly configured: Env
  readonly key: string | undefined
  readonly root: string
  readonly windows: boolean
}

/** PATH is the bin folders, then a configured PATH, then what the inherited one adds to those. */
export const resolve = ({ cwd, env: spec }: Command, sources: Sources): Variables => {
  const { inherited, configured, key, windows } = sources
  const passed = spec.inherit
    ? Object.fromEntries(Object.entries(inherited).filter(([name]) => spec.inherit!(name)))
    : inherited
  const env = overlay(passed, configured)
  const bins =
    spec.bins ?? [...Paths.ancestors(cwd), sources.root].map((folder) => Paths.child(folder, "node_modules/.bin"))
  const separator = windows ? ";" : ":"
  const own = pathIn(configured, windows)?.split(separator) ?? []
  const rest = (pathIn(passed, windows)?.split(separator) ?? []).filter((folder) => !own.includes(folder))
  if (windows) for (const name in env) if (name.toUpperCase() === "PATH") delete env[name]
  env["PATH"] = [...new Set(windows ? bins.map((bin) => bin.replaceAll("/", "\\")) : bins), ...own, ...rest].join(
    separator,
  )
  if (key !== undefined) for (const name of spec.keyVariables ?? []) env[name] = key
  return env
}
