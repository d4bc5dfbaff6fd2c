/** Sorts each package's dependencies into those of the workspace and the others, as its package manager would. */
import * as Paths from "../../text/Paths.js"
import { type Monorepo, type Package, type Reader, ROOT } from "../Model.js"
import { isRecord } from "../Json.js"
import { fieldsOf, textsOf } from "./Fields.js"
import { headOf, majorOf } from "./Manager.js"

export type FoundPackage = Pick<Package, "name" | "folder" | "manifest">
type LinkContext = Pick<Monorepo, "root" | "manager" | "catalogs">

/** The first field that has a name decides. Peers are no edges: whoever uses the package supplies them. */
const FIELDS = ["dependencies", "optionalDependencies", "devDependencies"]

/** Whether a specifier without `workspace:` can mean a package of the workspace. */
const linksByVersion = ({ files }: Reader, { root, manager }: LinkContext): boolean => {
  if (manager.name === "berry") return manager.settings["enable-transparent-workspaces"] !== "false"
  if (manager.name !== "pnpm") return true
  const setting = manager.settings["link-workspace-packages"]
  if (setting !== undefined) return setting !== "false"
  const head = (): string => (manager.lockfile === undefined ? "" : headOf(files, Paths.child(root, manager.lockfile)))
  return (majorOf(manager.version) ?? majorOf(/^lockfileVersion: *['"]?(\d+)/m.exec(head())?.[1]) ?? 9) < 9
}

/** Holds no range that needs a parser to tell. */
const plainlyFits = (range: string, version: string): boolean =>
  range === "*" || range === "" || range === version || range === `^${version}` || range === `~${version}`

const checkRanges = (reader: Reader, pairs: ReadonlyArray<string>): Promise<Array<boolean>> =>
  reader.remember("ranges", pairs.join("\n"), async () => {
    const { default: Range } = await import("semver/classes/range.js")
    const { default: parse } = await import("semver/functions/parse.js")
    return pairs.map((pair) => {
      const [range = "", text] = pair.split("\0")
      const version = parse(text, { loose: true })
      try {
        return version === null || new Range(range, { loose: true }).test(version)
      } catch {
        // A tag such as `latest` says nothing against the package at hand.
        return true
      }
    })
  })

/** `found` has the root first. */
export const linkPackages = async (
  reader: Reader,
  setting: LinkContext,
  found: ReadonlyArray<FoundPackage>,
): Promise<Map<string, Package>> => {
  const byName = new Map(found.map((each) => [each.name, each]))
  byName.delete(ROOT)
  const byVersion = byName.size > 0 && linksByVersion(reader, setting)
  let byFolder: Map<string, FoundPackage> | undefined
  const verdicts = new Map<string, boolean>()

  const targetOf = (from: FoundPackage, name: string, written: string): FoundPackage | undefined => {
    const specifier = written.startsWith("catalog:")
      ? (setting.catalogs[written.slice(8).trim() || "default"]?.[name] ?? written)
      : written
    if (typeof specifier !== "string") return undefined
    if (specifier.startsWith("workspace:")) {
      const rest = specifier.slice(10)
      if (!rest.startsWith(".")) return byName.get(/^(.+)@[^@]*$/.exec(rest)?.[1] ?? name)
      byFolder ??= new Map(Array.from(byName.values(), (each) => [each.folder, each]))
      return byFolder.get(Paths.resolve(from.folder, rest)) ?? byName.get(name)
    }
    const target = byVersion ? byName.get(name) : undefined
    if (target === undefined) return undefined
    const [, protocol, range = specifier] = /^([^:]*):(.*)/s.exec(specifier) ?? []
    if (protocol === "file" || protocol === "link")
      return Paths.contains(setting.root, Paths.resolve(Paths.child(setting.root, from.folder), range))
        ? target
        : undefined
    if (protocol !== undefined && (protocol !== "npm" || range.includes("@", 1))) return undefined
    const { version } = target.manifest
    if (typeof version !== "string" || plainlyFits(range, version)) return target
    const pair = `${range}\0${version}`
    if (!verdicts.has(pair)) verdicts.set(pair, true)
    return verdicts.get(pair) ? target : undefined
  }

  const link = (from: FoundPackage): [string, Package] => {
    const internal = new Set<string>()
    const external: Record<string, string> = {}
    const seen = new Set<string>()
    for (const field of FIELDS) {
      const entries = from.manifest[field]
      if (!isRecord(entries)) continue
      for (const name in entries) {
        const specifier = entries[name]
        if (typeof specifier !== "string" || seen.has(name)) continue
        seen.add(name)
        const target = targetOf(from, name, specifier)
        if (target === undefined) external[name] = specifier
        else internal.add(target.name)
      }
    }
    const scripts = new Map(textsOf(fieldsOf(from.manifest.scripts)))
    return [from.name, { ...from, scripts, internal: [...internal].sort(), external }]
  }

  // The first pass takes every doubtful range to fit, and gathers them for one question.
  const packages = new Map(found.map(link))
  if (verdicts.size === 0) return packages
  const pairs = [...verdicts.keys()]
  const answers = await checkRanges(reader, pairs)
  if (answers.every(Boolean)) return packages
  pairs.forEach((pair, at) => verdicts.set(pair, answers[at] === true))
  return new Map(found.map(link))
}

/** One cycle among the packages, with its first name again at the end. */
export const findCycle = (packages: ReadonlyMap<string, Package>): Array<string> | undefined => {
  const open = new Map<string, boolean>()
  for (const start of packages.values()) {
    if (open.has(start.name)) continue
    const trail = [{ of: start, next: 0 }]
    open.set(start.name, true)
    for (let top = trail.at(-1); top !== undefined; top = trail.at(-1)) {
      const name = top.of.internal[top.next++]
      if (name === undefined) {
        open.set(top.of.name, false)
        trail.pop()
      } else if (open.get(name) === true) {
        const names = trail.map((step) => step.of.name)
        return [...names.slice(names.indexOf(name)), name]
      } else if (!open.has(name)) {
        open.set(name, true)
        trail.push({ of: packages.get(name)!, next: 0 })
      }
    }
  }
  return undefined
}
