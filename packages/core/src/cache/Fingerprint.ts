/** Reads everything that a task's result depends on, and gives its manifest and key. */
import * as Effect from "effect/Effect"
import type { Env } from "../definition/Command.js"
import type { InputResolver, ResolvedInput } from "../definition/InputResolver.js"
import type * as Selector from "../files/Selector.js"
import { distinct, type FoundFile } from "../files/Walk.js"
import type { FileSet } from "../plan/Plan.js"
import type { Gen } from "../run/Generators.js"
import type { FilesService } from "../services/Files.js"
import * as Paths from "../text/Paths.js"
import { messageOf } from "../text/Text.js"
import * as Manifest from "./Manifest.js"
import type { Session, Subject } from "./Session.js"

export interface Fingerprint {
  readonly key: string
  readonly manifest: Manifest.Manifest
  readonly files: ReadonlyArray<FoundFile>
  /** The same files, by the set that named them. */
  readonly sets: ReadonlyMap<FileSet, ReadonlyArray<FoundFile>>
  /** The files of its artifacts, and of the sets that it holds as one digest. */
  readonly borrowed: ReadonlyArray<ReadonlyArray<FoundFile>>
  /** Globs that matched nothing. */
  readonly unmatched: ReadonlyArray<Selector.Rule>
  readonly notes: ReadonlyArray<string>
}

/** One digest for the paths, contents and executable bits of some files. */
export const digestOfAll = (files: FilesService, found: ReadonlyArray<Manifest.Digestible>): string =>
  files
    .hash(found.map((file) => Manifest.line("file", file.path, Manifest.markedDigest(files, file))).join("\0"))
    .slice(0, 32)

/** By walk, which tasks share for as long as nothing may have written. */
const summaries = new WeakMap<ReadonlyArray<FoundFile>, string>()

const isResolved = (item: Partial<Record<string, unknown>> | null): item is ResolvedInput =>
  item?.["type"] === "file"
    ? typeof item["path"] === "string"
    : item?.["type"] === "virtual" &&
      [item["kind"], item["hash"], item["description"]].every((field) => typeof field === "string")

const resolve = (
  resolver: InputResolver,
  taskCwd: string,
  rootCwd: string,
): Effect.Effect<ReadonlyArray<ResolvedInput>, Error> =>
  Effect.tryPromise({
    try: async () => {
      const resolved = await resolver.resolve({ taskCwd, rootCwd })
      if (Array.isArray(resolved) && resolved.every(isResolved)) return resolved
      throw new Error(
        'it must give an array of { type: "file", path } and { type: "virtual", kind, hash, description }',
      )
    },
    catch: (thrown) => new Error(`the input resolver "${resolver.name}" failed: ${messageOf(thrown)}`),
  })

const onlyExcludes = ({ patterns, tracked }: FileSet): boolean =>
  !tracked && patterns.length > 0 && patterns.every((pattern) => pattern.startsWith("!"))

const byName = ([a]: readonly [string, unknown], [b]: readonly [string, unknown]): number => Paths.compare(a, b)

const settings = (session: Session, { spec, owner }: Subject, configured: Env): Array<string> => {
  const { host, plan } = session
  const portable = (pattern: string): string =>
    pattern.startsWith("!")
      ? `!${portable(pattern.slice(1))}`
      : Paths.isAbsolute(pattern)
        ? `/${Paths.relative(plan.root, pattern)}`
        : pattern
  const facts: Record<string, string> = {
    task: `${owner.name}\0${owner.mode}\0${owner.cwd}`,
    outputs: spec.outputs.patterns.map(portable).join("\0"),
    ...(!spec.restore && { restore: "false" }),
    ...(spec.clean && { clean: "true" }),
    ...(spec.platform && { platform: `${host.platform} ${host.arch}` }),
    ...spec.facts,
  }
  const lines = Object.keys(facts)
    .sort()
    .map((name) => Manifest.line("fact", name, session.digest(facts[name]!)))
  for (const [name, value] of Object.entries({ ...session.declared(spec.env), ...configured }).sort(byName)) {
    lines.push(Manifest.line("env", name, value === undefined ? "unset" : session.digest(`${name}=${value}`)))
  }
  for (const [name, digest] of Object.entries(spec.externals ?? {}).sort(byName))
    lines.push(Manifest.line("value", name, digest))
  return lines
}

/** `chain` holds the manifest lines of a chained task's dependencies. It fails where an input cannot be known. */
export const take = Effect.fnUntraced(function* (
  session: Session,
  subject: Subject,
  configured: Env,
  chain: Manifest.Manifest,
  expectedArtifact?: (name: string) => string | undefined,
): Gen<Fingerprint, Error> {
  const { files, scanner, plan, host } = session
  const { spec } = subject
  const { cwd } = spec.outputs
  const sets = new Map<FileSet, Array<FoundFile>>()
  const borrowed: Array<Array<FoundFile>> = []
  const summarized = new Set<ReadonlyArray<FoundFile>>()
  const others: Array<string> = []
  const unmatched: Array<Selector.Rule> = []
  const notes: Array<string> = []
  for (const input of spec.inputs) {
    let set: FileSet
    if (input._tag === "Resolver") {
      const patterns: Array<string> = []
      for (const item of yield* resolve(input.resolver, cwd, plan.root)) {
        if (item.type === "file") patterns.push(Paths.toSlashes(item.path, host.platform === "win32"))
        else others.push(Manifest.line("value", item.description, session.digest(`${item.kind}\0${item.hash}`)))
      }
      set = { cwd, patterns }
    } else {
      set = input.files
    }
    const walked = yield* scanner.scan(set, "inputs")
    notes.push(...walked.notes)
    if (input._tag === "Artifact") {
      others.push(
        Manifest.line("dependency", input.name, expectedArtifact?.(input.name) ?? digestOfAll(files, walked.files)),
      )
      borrowed.push(walked.files)
      continue
    }
    sets.set(set, walked.files)
    if (input._tag === "Files" && input.summary !== undefined && set.cwd !== cwd) {
      if (!summaries.has(walked.files)) summaries.set(walked.files, digestOfAll(files, walked.files))
      others.push(Manifest.line("value", input.summary, summaries.get(walked.files)!))
      summarized.add(walked.files)
      borrowed.push(walked.files)
    }
    if (input._tag !== "Files" || input.optional) continue
    unmatched.push(...walked.unmatched.filter((rule) => rule.isGlob))
    if (walked.files.length === 0 && onlyExcludes(set))
      notes.push('Its inputs only exclude, so they name no file. Add what to include, such as "src" or ".".')
  }
  const lists = [...sets.values()].filter((list) => list.length > 0 && !summarized.has(list))
  const found = lists.length === 1 ? lists[0]! : distinct(lists.flat())
  const manifest = settings(session, subject, configured)
  for (const file of found) manifest.push(Manifest.line("file", file.path, Manifest.markedDigest(files, file)))
  for (const other of [...others.sort(), ...chain]) manifest.push(other)
  return {
    key: Manifest.key(files, manifest),
    manifest,
    files: found,
    sets,
    borrowed,
    unmatched,
    notes,
  }
})
