/** Looks through a task's entries for what its earlier runs wrote: the only files that Gantry may delete. */
import * as Effect from "effect/Effect"
import type { FoundFile } from "../files/Walk.js"
import type { EntryFile, OpenStore, Owner } from "../services/Store.js"
import type { Gen } from "../text/Generators.js"

/** What is known of a file with exactly the content that it has on disk. */
export type Origin =
  /** It lay in a path that another command declares too, and either may have written it. */
  | "shared"
  /** An entry lists it as the task's own. */
  | "written"
  /** No entry lists it, but the checkout has noted that a run or a hit left it. */
  | "noted"
  /** It was written, and the store has just shown that it can bring it back. */
  | "recoverable"

/** A file that no entry vouches for has no origin. Bytes are checked, and so found `recoverable`, only with `verify`. */
export const originsOf = Effect.fnUntraced(function* (
  store: OpenStore,
  owner: Owner,
  files: ReadonlyArray<FoundFile>,
  verify: (path: string) => boolean = () => false,
): Gen<ReadonlyMap<string, Origin>> {
  const wanted = new Map(files.map((file) => [file.path, file]))
  // HFS+ lists a name with its accents taken apart, whatever an entry called it.
  const respelled = new Map(files.flatMap(({ path }) => (path === path.normalize() ? [] : [[path.normalize(), path]])))
  const nameOf = ({ path }: EntryFile): string => (wanted.has(path) ? path : (respelled.get(path) ?? path))
  const origins = new Map<string, Origin>()
  for (const key of files.length === 0 ? [] : yield* store.keys(owner)) {
    const entry = yield* Effect.orElseSucceed(store.get(owner, key, false), () => undefined)
    if (entry === undefined) continue
    const listed = entry.files.flatMap((stored) => {
      const file = wanted.get(nameOf(stored))
      return !stored.found && file?.kind === stored.kind && file.content === stored.content
        ? { path: file.path, stored }
        : []
    })
    for (const {
      path,
      stored: { shared },
    } of listed) {
      if (!shared || !origins.has(path)) origins.set(path, shared ? "shared" : "written")
      if (!shared && !verify(path)) wanted.delete(path)
    }
    const whole = listed.filter(({ path, stored }) => wanted.has(path) && !stored.shared && !stored.hollow)
    const intact = whole.length > 0 && (yield* Effect.isSuccess(entry.verify(whole.map(({ stored }) => stored))))
    for (const { path } of intact ? whole : []) {
      origins.set(path, "recoverable")
      wanted.delete(path)
    }
    if (wanted.size === 0) break
  }
  return origins
})
