/** Makes a task's manifest and key from what was read of its inputs. Nothing here touches the disk. */
import { digestOfInputs, marked } from "../files/Digests.js"
import type { Scanned } from "../files/Scanner.js"
import type { Rule } from "../files/Selector.js"
import { distinct, type FoundFile } from "../files/Walk.js"
import type { SetDigest } from "../files/WalkCache.js"
import type { CacheSpec, FileSet, Input } from "../plan/Plan.js"
import type { Hashing } from "../services/Files.js"
import type { Owner } from "../services/Store.js"
import * as Paths from "../text/Paths.js"
import * as Manifest from "./Manifest.js"

/** One set of files, and how the manifest holds it. */
export interface InputSet<Seen extends SetDigest = Scanned> {
  readonly input: Input
  readonly set: FileSet
  readonly seen: Seen
  /** Where it is held as one line, and not as a line for each file: that line's kind and name. */
  readonly line?: readonly [kind: Manifest.Kind, name: string] | undefined
}

/** All that a key is made of. */
export interface Parts<Seen extends SetDigest = Scanned> {
  /** The lines of the task's command, settings and variables. */
  readonly settings: Manifest.Manifest
  readonly sets: ReadonlyArray<InputSet<Seen>>
  /** The lines of what resolvers and input commands gave. */
  readonly values: Manifest.Manifest
  /** The lines of a chained task's dependencies. */
  readonly dependencies: Manifest.Manifest
}

export interface Fingerprint {
  readonly key: string
  readonly manifest: Manifest.Manifest
  /** The files that have lines of their own. */
  readonly files: ReadonlyArray<FoundFile>
  readonly parts: Parts
}

const byName = ([a]: readonly [string, unknown], [b]: readonly [string, unknown]): number => Paths.compare(a, b)

export interface Settings {
  readonly spec: CacheSpec
  readonly owner: Owner
  readonly root: string
  /** The operating system and the CPU architecture. */
  readonly platform: string
  readonly env: Readonly<Record<string, string | undefined>>
}

export const settingLines = (
  { spec, owner, root, platform, env }: Settings,
  digest: (text: string) => string,
): Manifest.Manifest => {
  const portable = (pattern: string): string =>
    pattern.startsWith("!")
      ? `!${portable(pattern.slice(1))}`
      : Paths.isAbsolute(pattern)
        ? `/${Paths.relative(root, pattern)}`
        : pattern
  const facts: Record<string, string> = {
    task: `${owner.name}\0${owner.mode}\0${owner.cwd}`,
    outputs: spec.outputs.patterns.map(portable).join("\0"),
    ...(!spec.restore && { restore: "false" }),
    ...(spec.clean && { clean: "true" }),
    ...(spec.platform && { platform }),
    ...spec.facts,
  }
  const lines = Object.keys(facts)
    .sort()
    .map((name) => Manifest.line("fact", name, digest(facts[name]!)))
  for (const [name, value] of Object.entries(env).sort(byName))
    lines.push(Manifest.line("env", name, value === undefined ? "unset" : digest(`${name}=${value}`)))
  for (const [name, value] of Object.entries(spec.externals ?? {}).sort(byName))
    lines.push(Manifest.line("value", name, value))
  return lines
}

/** The manifest's lines after those of the files. */
const lastLines = ({ sets, values, dependencies }: Parts<SetDigest>): Manifest.Manifest => {
  const lines = [...values]
  for (const { line, seen } of sets) if (line) lines.push(Manifest.line(line[0], line[1], seen.digest))
  return lines.sort().concat(dependencies)
}

const isListed = ({ line, seen }: InputSet<SetDigest>): boolean => line === undefined && seen.count > 0

/** The key needs only the digest of each set. */
export const keyOf = (hashing: Hashing, parts: Parts<SetDigest>): string =>
  Manifest.key(
    hashing,
    parts.settings.concat(lastLines(parts)),
    parts.sets.filter(isListed).map(({ seen }) => seen.digest),
  )

export const make = (hashing: Hashing, parts: Parts): Fingerprint => {
  const lists = parts.sets.filter(isListed).map(({ seen }) => seen.files)
  const files = lists.length === 1 ? lists[0]! : distinct(lists.flat())
  const fileLines = files.map((file) => Manifest.line("file", file.path, marked(hashing, file)))
  return { key: keyOf(hashing, parts), manifest: parts.settings.concat(fileLines, lastLines(parts)), files, parts }
}

/** A set as if it lacked some files. It has no access log then, since none vouches for it. */
export const setWithout = (hashing: Hashing, seen: Scanned, lacks: (file: FoundFile) => boolean): Scanned => {
  const files = seen.files.filter((file) => !lacks(file))
  if (files.length === seen.files.length) return seen
  return { ...seen, files, count: files.length, digest: digestOfInputs(hashing, files), accessLog: undefined }
}

const isSources = ({ input }: InputSet<SetDigest>): boolean => input._tag !== "Artifact"

/** The fingerprint as it would be if these sources were not there. */
export const without = (hashing: Hashing, fingerprint: Fingerprint, paths: ReadonlyArray<string>): Fingerprint => {
  if (paths.length === 0) return fingerprint
  const absent = new Set(paths)
  const sets = fingerprint.parts.sets.map((each) =>
    isSources(each) ? { ...each, seen: setWithout(hashing, each.seen, (file) => absent.has(file.path)) } : each,
  )
  return make(hashing, { ...fingerprint.parts, sets })
}

/** Every file that it has read, apart from those of artifacts. */
export const sourcesOf = ({ parts }: Fingerprint): Array<FoundFile> =>
  parts.sets.flatMap((each) => (isSources(each) ? each.seen.files : []))

/** The files of one of the task's sets. */
export const filesOf = ({ parts }: Fingerprint, set: FileSet): ReadonlyArray<FoundFile> =>
  parts.sets.find((each) => each.set === set && isSources(each))?.seen.files ?? []

/** The globs of a task whose own list of inputs names no file at all. */
export const unmatched = ({ parts }: Fingerprint): Array<Rule> =>
  parts.sets.flatMap(({ input, seen }) =>
    input._tag === "Files" && !input.optional && seen.count === 0 ? seen.unmatched.filter((rule) => rule.isGlob) : [],
  )
