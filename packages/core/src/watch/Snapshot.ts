/** The content of a node's inputs at one moment, and what differs between two moments. */
import * as Effect from "effect/Effect"
import { type InputCommands, nameOf } from "../cache/InputCommands.js"
import { resolve } from "../cache/InputReader.js"
import { marked } from "../files/Digests.js"
import type { Scanner } from "../files/Scanner.js"
import type { FileSet, Plan } from "../plan/Plan.js"
import type { Gen } from "../text/Generators.js"
import { UNWATCHED } from "../services/Watcher.js"
import * as Paths from "../text/Paths.js"

/** Digests by path from the root. Nodes that saw the same of one set share the Map. */
type Contents = ReadonlyMap<string, string>

export type Snapshot = ReadonlyArray<Contents>

const UNREADABLE: Contents = new Map([["its inputs", "unreadable"]])

export const isUnwatched = (relative: string): boolean => relative.split("/").some((name) => UNWATCHED.includes(name))

export class Snapshotter {
  private readonly latest = new WeakMap<FileSet, { readonly digest: string; readonly contents: Contents }>()

  constructor(
    private readonly plan: Plan,
    private readonly scanner: Scanner,
    private readonly commands: InputCommands,
  ) {}

  /** `taken` spares looking at one set twice. */
  *take(index: number, sets: ReadonlyArray<FileSet>, taken?: Map<FileSet, Contents>): Gen<Snapshot> {
    const parts: Array<Contents> = []
    for (const set of sets) {
      const contents = taken?.get(set) ?? (yield* Effect.orElseSucceed(this.contents(set), () => UNREADABLE))
      taken?.set(set, contents)
      parts.push(contents)
    }
    const { cache } = this.plan.nodes[index]!
    for (const command of cache?.commands ?? [])
      parts.push(
        new Map([[nameOf(command), yield* Effect.orElseSucceed(this.commands.digest(command), () => "failed")]]),
      )
    for (const input of cache?.inputs ?? []) {
      if (input._tag !== "Resolver") continue
      const { cwd } = cache!.outputs
      const resolved = Effect.flatMap(resolve(input.resolver, cwd, this.plan.root), (items) => {
        const values = items.flatMap((item) => (item.type === "file" ? [] : [[item.description, item.hash] as const]))
        const patterns = items.flatMap((item) => (item.type === "file" ? item.path : []))
        return Effect.map(this.contents({ cwd, patterns }), (contents): Contents => new Map([...contents, ...values]))
      })
      parts.push(yield* Effect.orElseSucceed(resolved, () => UNREADABLE))
    }
    return parts
  }

  private contents(set: FileSet): Effect.Effect<Contents, Error> {
    const { scanner, latest } = this
    return Effect.flatMap(scanner.digest(set, "inputs"), (summary) => {
      const known = latest.get(set)
      if (known?.digest === summary.digest) return Effect.succeed(known.contents)
      return Effect.map(scanner.list(set, "inputs", summary), (scanned) => {
        const contents = new Map(scanned.files.map((file) => [file.path, marked(scanner.walkContext.files, file)]))
        latest.set(set, { digest: scanned.digest, contents })
        return contents
      })
    })
  }
}

export const holds = (snapshot: Snapshot, path: string): boolean => snapshot.some((contents) => contents.has(path))

export const pathsOf = (snapshot: Snapshot): Array<string> => snapshot.flatMap((contents) => [...contents.keys()])

/** The paths that came, went or have other content. */
export const differences = (before: Snapshot, after: Snapshot): Array<string> =>
  after
    .flatMap((now, at) => {
      const then = before[at]!
      if (then === now) return []
      const written = [...now.keys()].filter((path) => then.get(path) !== now.get(path))
      return [...written, ...[...then.keys()].filter((path) => !now.has(path))]
    })
    .filter((path) => !isUnwatched(path))
    .sort(Paths.compare)
