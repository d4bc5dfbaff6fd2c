/** Builds the environment of a command from its layers. */
import type { Env } from "../definition/Command.js"
import type { Command } from "../plan/Plan.js"
import * as Paths from "../text/Paths.js"
import { merge, type Variables } from "../text/Variables.js"

export type { Variables }

/** A variable that the layer sets to `undefined` is removed. */
export const overlay = (base: Variables, layer: Env | undefined, windows: boolean): Record<string, string> => {
  const defined: Record<string, string> = {}
  for (const [name, value] of Object.entries(merge([base, layer], windows)))
    if (value !== undefined) defined[name] = value
  return defined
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
  const bins =
    spec.bins ?? [...Paths.ancestors(cwd), sources.root].map((folder) => Paths.child(folder, "node_modules/.bin"))
  const separator = windows ? ";" : ":"
  const own = pathIn(configured, windows)?.split(separator) ?? []
  const rest = (pathIn(passed, windows)?.split(separator) ?? []).filter((folder) => !own.includes(folder))
  const first = new Set(windows ? bins.map((bin) => bin.replaceAll("/", "\\")) : bins)
  const last: Record<string, string> = { PATH: [...first, ...own, ...rest].join(separator) }
  if (key !== undefined) for (const name of spec.keyVariables ?? []) last[name] = key
  return overlay(passed, merge([configured, last], windows), windows)
}
