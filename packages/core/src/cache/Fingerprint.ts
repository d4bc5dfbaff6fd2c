/** Reads everything that a task's result depends on, and gives its manifest and key. */
import * as Effect from "effect/Effect"
import type { Env } from "../definition/Command.js"
import type { InputResolver, ResolvedInput } from "../definition/InputResolver.js"
import { marked } from "../files/Digests.js"
import { isScanned, type Scanned } from "../files/Scanner.js"
import type * as Selector from "../files/Selector.js"
import { predates } from "../files/AccessLog.js"
import type { SetDigest } from "../files/WalkCache.js"
import { distinct, type FoundFile } from "../files/Walk.js"
import type { FileSet, Input } from "../plan/Plan.js"
import type { Gen } from "../text/Generators.js"
import * as Paths from "../text/Paths.js"
import { messageOf } from "../text/Text.js"
import type { Chain } from "./Chain.js"
import * as Manifest from "./Manifest.js"
import type { Session, Subject } from "./Session.js"

/** All that a hit needs. */
export interface Glance {
  readonly key: string
  readonly notes: ReadonlyArray<string>
}

export interface Fingerprint extends Glance {
  readonly manifest: Manifest.Manifest
  readonly files: ReadonlyArray<FoundFile>
  /** The same files, by the set that named them. */
  readonly sets: ReadonlyMap<FileSet, ReadonlyArray<FoundFile>>
  /** The files of its artifacts, and of the sets that it holds as one digest. */
  readonly borrowed: ReadonlyArray<ReadonlyArray<FoundFile>>
  /** Globs that matched nothing. */
  readonly unmatched: ReadonlyArray<Selector.Rule>
}

const isResolved = (item: Partial<Record<string, unknown>> | null): item is ResolvedInput =>
  item?.["type"] === "file"
    ? typeof item["path"] === "string"
    : item?.["type"] === "virtual" &&
      [item["kind"], item["hash"], item["description"]].every((field) => typeof field === "string")

export const resolve = (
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

export interface Question {
  readonly session: Session
  readonly subject: Subject
  readonly configured: Env
  /** The manifest lines of a chained task's dependencies. */
  readonly chain: Manifest.Manifest
  readonly producers: Pick<Chain, "keyOf">
  readonly expectedArtifact?: (name: string) => string | undefined
}

interface Reading<O extends SetDigest> extends Glance {
  /** The manifest's lines before and after those of the files. */
  readonly head: Manifest.Manifest
  readonly tail: Manifest.Manifest
  /** `own` tells that its files have lines of their own. */
  readonly parts: ReadonlyArray<{
    readonly input: Input
    readonly set: FileSet
    readonly own: boolean
    readonly seen: O
  }>
}

function* read<O extends SetDigest>(
  question: Question,
  look: (set: FileSet) => Effect.Effect<O, Error>,
): Gen<Reading<O>, Error> {
  const { session, subject } = question
  const { cwd } = subject.spec.outputs
  const parts: Array<Reading<O>["parts"][number]> = []
  const digests: Array<string> = []
  const others: Array<string> = []
  const notes: Array<string> = []
  for (const input of subject.spec.inputs) {
    let set: FileSet
    if (input._tag === "Resolver") {
      const patterns: Array<string> = []
      for (const item of yield* resolve(input.resolver, cwd, session.plan.root)) {
        if (item.type === "file") patterns.push(Paths.toSlashes(item.path, session.host.platform === "win32"))
        else others.push(Manifest.line("value", item.description, session.digest(`${item.kind}\0${item.hash}`)))
      }
      set = { cwd, patterns }
    } else {
      set = input.files
    }
    const seen = yield* look(set)
    const summary = input._tag === "Files" && set.cwd !== cwd ? input.summary : undefined
    if (input._tag === "Artifact") {
      // Outputs that match nothing would hide every change. A chained task's artifact is its own.
      const digest =
        question.expectedArtifact?.(input.name) ??
        (seen.count > 0 || subject.spec.chained ? seen.digest : question.producers.keyOf(input.name, set.cwd))
      if (digest === undefined) return yield* Effect.fail(new Error(`${input.name} has neither outputs nor a key`))
      others.push(Manifest.line("dependency", input.name, digest))
    } else if (summary !== undefined) others.push(Manifest.line("value", summary, seen.digest))
    else if (seen.count > 0) digests.push(seen.digest)
    parts.push({ input, set, seen, own: input._tag !== "Artifact" && summary === undefined })
    for (const note of seen.notes) notes.push(note)
    if (seen.count === 0 && input._tag === "Files" && !input.optional && onlyExcludes(set))
      notes.push('Its inputs only exclude, so they name no file. Add what to include, such as "src" or ".".')
  }
  const head = settings(session, subject, question.configured)
  const tail = others.sort().concat(question.chain)
  return { key: Manifest.key(session.files, head.concat(tail), digests), notes, head, tail, parts }
}

const complete = ({ files }: Session, { key, notes, head, tail, parts }: Reading<Scanned>): Fingerprint => {
  const lists = parts.filter(({ own, seen }) => own && seen.count > 0).map(({ seen }) => seen.files)
  const found = lists.length === 1 ? lists[0]! : distinct(lists.flat())
  return {
    key,
    notes,
    manifest: head.concat(
      found.map((file) => Manifest.line("file", file.path, marked(files, file))),
      tail,
    ),
    files: found,
    sets: new Map(parts.filter(({ input }) => input._tag !== "Artifact").map(({ set, seen }) => [set, seen.files])),
    borrowed: parts.filter(({ own }) => !own).map(({ seen }) => seen.files),
    unmatched: parts.flatMap(({ input, seen }) =>
      input._tag === "Files" && !input.optional ? seen.unmatched.filter((rule) => rule.isGlob) : [],
    ),
  }
}

/** It fails where an input cannot be known. */
export const take = (question: Question): Effect.Effect<Fingerprint, Error> =>
  Effect.map(
    Effect.gen(() => read(question, (set) => question.session.scanner.scan(set, "inputs"))),
    (reading) => complete(question.session, reading),
  )

export interface Glanced extends Glance {
  /** The whole fingerprint. Where a trail stood in for files they are read now, so its key may be a later one. */
  readonly whole: Effect.Effect<Fingerprint, Error>
  /** Whether its trails show that no input has been touched since. A resolver's answer leaves none. */
  readonly untouched: () => boolean
  /** Whether they show that no input is newer than this. */
  readonly predates: (time: number) => boolean
}

const completeLater = Effect.fnUntraced(function* (
  question: Question,
  reading: Reading<SetDigest>,
): Gen<Fingerprint, Error> {
  const parts: Array<Reading<Scanned>["parts"][number]> = []
  for (const part of reading.parts) {
    const seen = isScanned(part.seen) ? part.seen : yield* question.session.scanner.scan(part.set, "inputs")
    if (seen.digest !== part.seen.digest) return yield* take(question)
    parts.push({ ...part, seen })
  }
  return complete(question.session, { ...reading, parts })
})

/** The same key as `take` gives, without listing the files whose trails hold. */
export const glance = (question: Question): Effect.Effect<Glanced, Error> =>
  Effect.map(
    Effect.gen(() => read(question, (set) => question.session.scanner.outline(set, "inputs"))),
    (reading) => ({
      key: reading.key,
      notes: reading.notes,
      whole: Effect.suspend(() => completeLater(question, reading)),
      predates: (time) => reading.parts.every(({ seen }) => seen.trail !== undefined && predates(seen.trail, time)),
      untouched: () =>
        reading.parts.every(({ input, seen }) => input._tag !== "Resolver" && question.session.scanner.untouched(seen)),
    }),
  )
