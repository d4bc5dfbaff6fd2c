/** Compares the lockfile of Yarn 2+ with what its linker has left: Plug'n'Play's map, a state file, or a store. */
import * as Paths from "../../text/Paths.js"
import { parse } from "../lockfiles/Berry.js"
import { WORKSPACE } from "../lockfiles/Descriptors.js"
import { splitDescriptor, table } from "../lockfiles/Lockfile.js"
import { contextOf } from "../lockfiles/Slicer.js"
import { documentsOf } from "../lockfiles/Yaml.js"
import { findDifference, type InstalledTree, lookupPaths, type Request } from "./Difference.js"
import { compareVersions } from "./NodeModules.js"

interface Linked extends Pick<InstalledTree, "resolve" | "includes"> {
  /** Yarn's name for the package at each location, such as `a@npm:1.0.0`. */
  readonly locators: ReadonlyMap<string, string>
}

const listOf = (value: unknown): ReadonlyArray<unknown> => (Array.isArray(value) ? value : [])

/** As the lockfile's parser names it. A package with peers is installed under a virtual locator. */
const idOf = (locator: string): string => {
  const [name, reference] = splitDescriptor(locator)
  const real = reference.replace(/^virtual:[^#]*#/, "")
  return real.startsWith("workspace:")
    ? WORKSPACE + Paths.normalize(real.slice("workspace:".length))
    : `${name}@${real}`
}

const fromState = (text: string): Linked => {
  const locators = new Map<string, string>()
  for (const [locator, entry] of Object.entries(documentsOf(text)[0] ?? {}))
    for (const location of listOf(table(entry)["locations"])) locators.set(String(location), locator)
  const ids = new Set(Array.from(locators.values(), idOf))
  return {
    locators,
    resolve: (from, name) => lookupPaths(from, name).find((location) => locators.has(location)),
    // A focused install lists the root too, without its dependencies.
    includes: ({ folder }) => folder !== "" && ids.has(WORKSPACE + folder),
  }
}

/** The map is a JSON file, or stands in the loader: as a string from Yarn 4, and as an object before. */
const pnpJson = (text: string): string => {
  const start = text.search(/\{\\?\s*"__info"/)
  if (start <= 0) return text
  if (text[start - 1] !== "'") return text.slice(start, text.indexOf("}, {basePath", start) + 1)
  return text.slice(start, text.indexOf("}'", start) + 1).replace(/\\\r?\n|\\(.)/g, "$1")
}

const fromPnp = (text: string): Linked => {
  const locators = new Map<string, string>()
  const dependencies = new Map<string, Map<unknown, unknown>>()
  for (const [name, versions] of listOf(table(JSON.parse(pnpJson(text)))["packageRegistryData"]).map(listOf))
    for (const [reference, facts] of name === null ? [] : listOf(versions).map(listOf)) {
      const locator = `${name}@${reference}`
      const edges = new Map(
        listOf(table(facts)["packageDependencies"]).map((edge) => [listOf(edge)[0], listOf(edge)[1]]),
      )
      const folder = /^workspace:(.*)/.exec(String(reference))?.[1]
      locators.set(locator, locator)
      dependencies.set(folder === undefined ? locator : Paths.normalize(folder), edges)
    }
  return {
    locators,
    // A package that a focused install left out depends only on itself.
    includes: ({ folder }) => (dependencies.get(folder)?.size ?? 0) > 1,
    resolve: (from, name) => {
      // An alias is a pair of name and reference, and a missing peer is null.
      const target = dependencies.get(from)?.get(name)
      const locator = Array.isArray(target) ? target.join("@") : `${name}@${target}`
      return locators.has(locator) ? locator : undefined
    },
  }
}

export const compare = (request: Request): string | undefined => {
  const { reader, monorepo, tracked, text } = request
  const at = (path: string): string => Paths.child(monorepo.root, path)
  const state = tracked.read(at("node_modules/.yarn-state.yml"))
  const pnp = [".pnp.data.json", ".pnp.cjs", ".pnp.js"].map(at).find(tracked.exists)
  const linked =
    state !== undefined ? fromState(state) : pnp !== undefined ? fromPnp(tracked.read(pnp) ?? "") : undefined
  if (linked === undefined && !tracked.exists(at("node_modules/.store"))) return undefined
  const lockfile = parse(text, contextOf(reader.files, monorepo, tracked.read(at(".yarnrc.yml")) ?? ""))
  const ids = lockfile.ids ?? []
  if (linked === undefined)
    return compareVersions(
      request,
      lockfile,
      ids.map((id) => [splitDescriptor(id)[0], lockfile.get(id)?.version]),
    )
  const idAt = (location: string): string => idOf(linked.locators.get(location)!)
  return findDifference(monorepo, lockfile, {
    ...linked,
    matches: (location, id) => idAt(location) === id,
    isLocked: (location) => lockfile.get(idAt(location)) !== undefined,
  })?.name
}
