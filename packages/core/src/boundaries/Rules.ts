/** Reads the `boundaries` key of the configs, which a run passes over. */
import * as Paths from "../text/Paths.js"
import { didYouMean } from "../text/Suggest.js"
import type { Loaded } from "../workspace/Compile.js"
import type { Document } from "../workspace/Excerpt.js"
import { isRecord } from "../workspace/Json.js"
import * as Jsonc from "../workspace/Jsonc.js"
import { type Package, WorkspaceError } from "../workspace/Model.js"
import { readText } from "../workspace/Source.js"
import type { Place } from "./Finding.js"

/** Tags, or names of packages. */
export interface NameList {
  readonly names: ReadonlyArray<string>
  readonly place: Place
}

export interface Permissions {
  readonly allow?: NameList | undefined
  readonly deny?: NameList | undefined
}

export interface Rule {
  readonly dependencies?: Permissions | undefined
  readonly dependents?: Permissions | undefined
}

/** One package's say. The rule is for that package itself; only the root may have `tags`. */
export interface Rules extends Rule {
  readonly implicitDependencies?: NameList | undefined
  readonly tags?:
    { readonly rules: ReadonlyMap<string, Rule & { readonly place: Place }>; readonly place: Place } | undefined
}

type Keys = ReadonlyArray<string>

const RELATIONS = ["dependencies", "dependents"]

/** Throws a `WorkspaceError` that points at a fault: a mistyped key would switch its rule off. */
export const decode = (document: Document): Rules => {
  const offsetOf = Jsonc.offsetsIn(document)
  const placeOf = (path: Keys): Place => {
    const start = offsetOf(path)
    return { document, start, end: start + JSON.stringify(path.at(-1)).length }
  }
  const fail = (path: Keys, part: "key" | "value", message: string): never => {
    throw new WorkspaceError({ message: Jsonc.describe(document, path, part, message) })
  }
  const table = (value: unknown, path: Keys, known?: Keys): Readonly<Record<string, unknown>> => {
    if (value === undefined || value === null) return {}
    if (!isRecord(value)) return fail(path, "value", `"${path.at(-1)}" must be an object.`)
    const entries = Object.entries(value).filter(([key, inner]) => key !== "//" && inner !== null)
    for (const [key] of entries)
      if (known?.includes(key) === false)
        fail([...path, key], "key", `There is no key "${key}".${didYouMean(key, known) || ` Use ${known.join(", ")}.`}`)
    return Object.fromEntries(entries)
  }
  const list = (value: unknown, path: Keys): NameList | undefined => {
    if (value === undefined) return undefined
    if (Array.isArray(value) && value.every((name) => typeof name === "string"))
      return { names: value, place: placeOf(path) }
    return fail(path, "value", `"${path.at(-1)}" must be an array of strings.`)
  }
  const permissions = (value: unknown, path: Keys): Permissions | undefined => {
    if (value === undefined) return undefined
    const { allow, deny } = table(value, path, ["allow", "deny"])
    return { allow: list(allow, [...path, "allow"]), deny: list(deny, [...path, "deny"]) }
  }
  const rule = ({ dependencies, dependents }: Readonly<Record<string, unknown>>, path: Keys): Rule => ({
    dependencies: permissions(dependencies, [...path, "dependencies"]),
    dependents: permissions(dependents, [...path, "dependents"]),
  })

  const top = ["boundaries"]
  const written = table(Jsonc.parse(document)["boundaries"], top, [...RELATIONS, "tags", "implicitDependencies"])
  const tagged = Object.entries(table(written["tags"], [...top, "tags"])).map(([tag, value]) => {
    const path = [...top, "tags", tag]
    return [tag, { ...rule(table(value, path, RELATIONS), path), place: placeOf(path) }] as const
  })
  return {
    ...rule(written, top),
    implicitDependencies: list(written["implicitDependencies"], [...top, "implicitDependencies"]),
    tags: written["tags"] === undefined ? undefined : { rules: new Map(tagged), place: placeOf([...top, "tags"]) },
  }
}

/** A key of gantry.json replaces that of turbo.json. */
export const read = ({ reader, monorepo, config }: Loaded, own: Package): Rules =>
  config
    .filesOf(own)
    .map((name) => decode({ name, text: readText(reader.files, Paths.resolve(monorepo.root, name)) ?? "{}" }))
    .reduce(
      (below: Rules, above) => ({
        dependencies: above.dependencies ?? below.dependencies,
        dependents: above.dependents ?? below.dependents,
        implicitDependencies: above.implicitDependencies ?? below.implicitDependencies,
        tags: above.tags ?? below.tags,
      }),
      {},
    )
