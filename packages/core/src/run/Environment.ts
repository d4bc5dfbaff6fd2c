/** Builds the environment of a command from its layers. */
import type { Env } from "../definition/Command.js"
import type { Command } from "../plan/Plan.js"
import * as Paths from "../text/Paths.js"

export type Variables = Readonly<Record<string, string>>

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
