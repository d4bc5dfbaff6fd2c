/** Reads all that a task's result depends on. A hit needs only the key, so files are listed when they are asked for. */
import * as Effect from "effect/Effect"
import type { Env } from "../definition/Command.js"
import type { InputResolver, ResolvedInput } from "../definition/InputResolver.js"
import { type AccessLog, predates } from "../files/AccessLog.js"
import { isScanned, type Scanner } from "../files/Scanner.js"
import type { FoundFile } from "../files/Walk.js"
import type { SetDigest } from "../files/WalkCache.js"
import type { FileSet, Input } from "../plan/Plan.js"
import type { HostService } from "../services/Host.js"
import type { Gen } from "../text/Generators.js"
import * as Paths from "../text/Paths.js"
import { messageOf } from "../text/Text.js"
import * as Wildcards from "../text/Wildcards.js"
import type { CachedTask } from "./CachedTask.js"
import * as Fingerprint from "./Fingerprint.js"
import * as InputCommands from "./InputCommands.js"
import * as Manifest from "./Manifest.js"

export interface Request {
  readonly task: CachedTask
  /** The variables that the command's definition sets. */
  readonly env: Env
  /** The manifest lines of a chained task's dependencies. */
  readonly dependencies: Manifest.Manifest
  /** What stands for an artifact in place of its files on disk, if anything does. `empty` says that it has none. */
  readonly artifactDigest: (name: string, set: FileSet, empty: boolean) => string | undefined
}

/** Files that have appeared since a moment, and do not count. */
export interface Omission {
  readonly since: number
  readonly omits: (file: FoundFile) => boolean
}

export interface Inputs {
  readonly key: string
  /** Oddities, as sentences. */
  readonly notes: ReadonlyArray<string>
  /** Files that were not listed for the key are listed now, so this may have a later key. */
  readonly fingerprint: Effect.Effect<Fingerprint.Fingerprint, Error>
  /** One for each input, and absent for one that stats cannot vouch for. */
  readonly accessLogs: ReadonlyArray<AccessLog | undefined>
  /** Whether stats alone show that no input has been touched since. */
  readonly untouched: () => boolean
  /** Whether they show that no input is newer than this. */
  readonly predates: (time: number) => boolean
}

/** With `"list"`, every file is listed at once. Fails where an input cannot be known. */
export type InputReader = (request: Request, how?: Omission | "list") => Effect.Effect<Inputs, Error>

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

const onlyExcludes = (input: Input): boolean =>
  input._tag === "Files" &&
  !input.optional &&
  !input.files.tracked &&
  input.files.patterns.length > 0 &&
  input.files.patterns.every((pattern) => pattern.startsWith("!"))

const ONLY_EXCLUDES = 'Its inputs only exclude, so they name no file. Add what to include, such as "src" or ".".'

const lineOf = (input: Input, cwd: string): Fingerprint.InputSet["line"] => {
  if (input._tag === "Artifact") return ["dependency", input.name]
  return input._tag === "Files" && input.summary !== undefined && input.files.cwd !== cwd
    ? ["value", input.summary]
    : undefined
}

const olderThan = ({ accessLog }: SetDigest, time: number): boolean =>
  accessLog !== undefined && predates(accessLog, time)

/** The folders that a turn may add to the task's own: those of its outputs, and that of its log. */
const expectedFolders = ({ patterns }: FileSet): Array<string> => [
  ...new Set([...patterns.flatMap((pattern) => /^(?!\.\.?\/|\.git)([\w.-]+)\//.exec(pattern)?.[1] ?? []), ".turbo"]),
]

/** Most tasks of a run share their settings, so each is hashed once. A watch may see ever new ones. */
const memoized = <A>(compute: (id: string) => A): ((id: string) => A) => {
  const known = new Map<string, A>()
  return (id) => {
    if (known.size > 100_000) known.clear()
    return known.get(id) ?? known.set(id, compute(id)).get(id)!
  }
}

export const make = (
  scanner: Scanner,
  host: HostService,
  hostEnv: () => Env,
  commands: InputCommands.InputCommands,
): InputReader => {
  const { files, root } = scanner.walkContext
  const windows = host.platform === "win32"
  const platform = `${host.platform} ${host.arch}`
  const digest = memoized((text) => files.hash(text).slice(0, 32))
  const inherited = memoized((patterns): Env => {
    const matches = Wildcards.matcher(patterns.split("\0"), windows)
    const env = hostEnv()
    return Object.fromEntries(Object.keys(env).flatMap((name) => (matches(name) ? [[name, env[name]]] : [])))
  })

  const readSet = (
    set: FileSet,
    outputs: FileSet,
    omission: Omission | undefined,
    listed: boolean,
  ): Effect.Effect<SetDigest, Error> => {
    const expected = set.cwd === outputs.cwd ? (): Array<string> => expectedFolders(outputs) : undefined
    const read = listed ? scanner.scan(set, "inputs") : scanner.digest(set, "inputs", expected)
    if (omission === undefined) return read
    return Effect.flatMap(read, (seen) =>
      olderThan(seen, omission.since)
        ? Effect.succeed(seen)
        : Effect.map(scanner.list(set, "inputs", seen), (all) => Fingerprint.setWithout(files, all, omission.omits)),
    )
  }

  function* read(request: Request, omission: Omission | undefined, listed: boolean): Gen<Inputs, Error> {
    const { spec, owner } = request.task
    const { cwd } = spec.outputs
    const sets: Array<Fingerprint.InputSet<SetDigest>> = []
    const values: Array<string> = []
    const notes: Array<string> = []
    for (const command of spec.commands ?? [])
      values.push(Manifest.line("value", InputCommands.nameOf(command), yield* commands.digest(command)))
    for (const input of spec.inputs) {
      const patterns: Array<string> = []
      for (const item of input._tag === "Resolver" ? yield* resolve(input.resolver, cwd, root) : []) {
        if (item.type === "file") patterns.push(Paths.toSlashes(item.path, windows))
        else values.push(Manifest.line("value", item.description, digest(`${item.kind}\0${item.hash}`)))
      }
      const set = input._tag === "Resolver" ? { cwd, patterns } : input.files
      let seen = yield* readSet(set, spec.outputs, input._tag === "Artifact" ? undefined : omission, listed)
      if (input._tag === "Artifact") {
        // Outputs that match nothing would hide every change. A chained task's artifact is its own.
        const empty = seen.count === 0 && !spec.chained
        const standIn = request.artifactDigest(input.name, set, empty)
        if (standIn !== undefined) seen = { ...seen, digest: standIn }
        else if (empty) return yield* Effect.fail(new Error(`${input.name} has neither outputs nor a key`))
      }
      sets.push({ input, set, seen, line: lineOf(input, cwd) })
      for (const note of seen.notes) notes.push(note)
      if (seen.count === 0 && onlyExcludes(input)) notes.push(ONLY_EXCLUDES)
    }
    const env = spec.env.length === 0 ? request.env : { ...inherited(spec.env.join("\0")), ...request.env }
    const settings = Fingerprint.settingLines({ spec, owner, root, platform, env }, digest)
    const parts = { settings, sets, values, dependencies: request.dependencies }
    const accessLogs = sets.map(({ input, seen }) => (input._tag === "Resolver" ? undefined : seen.accessLog))
    return {
      key: Fingerprint.keyOf(files, parts),
      notes,
      fingerprint: Effect.gen(() => listAll(request, omission, parts)),
      accessLogs: spec.commands?.length ? [undefined] : accessLogs,
      // It outlives the turn, and a closure would keep every file that was listed.
      untouched: scanner.untouched.bind(scanner, accessLogs),
      predates: (time) => sets.every(({ seen }) => olderThan(seen, time)),
    }
  }

  function* listAll(
    request: Request,
    omission: Omission | undefined,
    parts: Fingerprint.Parts<SetDigest>,
  ): Gen<Fingerprint.Fingerprint, Error> {
    const sets: Array<Fingerprint.InputSet> = []
    for (const each of parts.sets) {
      const seen = isScanned(each.seen) ? each.seen : yield* scanner.scan(each.set, "inputs")
      if (seen.digest !== each.seen.digest) return yield* (yield* read(request, omission, true)).fingerprint
      sets.push({ ...each, seen })
    }
    return Fingerprint.make(files, { ...parts, sets })
  }

  return (request, how) =>
    Effect.gen(() => (how === "list" ? read(request, undefined, true) : read(request, how, false)))
}
