/** Looks through a task's entries for what its earlier runs wrote: the only files that Gantry may delete. */
import * as Effect from "effect/Effect"
import type { FoundFile } from "../files/Walk.js"
import { kindOf } from "../services/Files.js"
import type { Gen } from "../text/Generators.js"
import type { EntryFile, StoredEntry } from "../services/Store.js"
import * as Paths from "../text/Paths.js"
import type { Session, Subject } from "./Session.js"

/** The paths of those files that an earlier run wrote with exactly this content, as far as `accept` agrees. */
const search = Effect.fnUntraced(function* (
  session: Session,
  { owner }: Subject,
  files: ReadonlyArray<FoundFile>,
  accept: (entry: StoredEntry, matches: ReadonlyArray<EntryFile>) => Effect.Effect<ReadonlyArray<EntryFile>>,
): Gen<Set<string>> {
  const wanted = new Map(files.map((file) => [file.path, file]))
  const found = new Set<string>()
  for (const key of files.length === 0 ? [] : yield* session.store.keys(owner)) {
    const entry = yield* Effect.orElseSucceed(session.store.get(owner, key, false), () => undefined)
    const matches = entry?.files.filter(({ path, kind, content, found }) => {
      const file = wanted.get(path)
      return !found && file?.kind === kind && file.content === content
    })
    for (const { path } of entry && matches?.length ? yield* accept(entry, matches) : []) {
      found.add(path)
      wanted.delete(path)
    }
    if (wanted.size === 0) break
  }
  return found
})

/** The paths of those files that an earlier run wrote. */
export const written = (
  session: Session,
  subject: Subject,
  files: ReadonlyArray<FoundFile>,
): Effect.Effect<Set<string>> => search(session, subject, files, (_, matches) => Effect.succeed(matches))

/** Tells whether the way from the root to a file leads through a link. */
const linkFinder = ({ files, plan }: Session): ((file: FoundFile) => boolean) => {
  const known = new Map([["", false]])
  const isLinked = (folder: string): boolean => {
    if (!known.has(folder)) {
      let linked = true
      try {
        const stat = files.stat(Paths.child(plan.root, folder))
        linked = isLinked(Paths.parent(folder)) || (stat !== undefined && kindOf(stat) === "link")
      } catch {
        // In doubt, nothing is deleted.
      }
      known.set(folder, linked)
    }
    return known.get(folder)!
  }
  return (file) => isLinked(Paths.parent(file.path))
}

/**
 * Those of `files` that may be deleted, deepest first: an earlier run wrote them, the store has just shown that it can
 * bring them back, and no other command claims them. A folder goes only with all that `onDisk` shows in it.
 */
export const removable = (
  session: Session,
  subject: Subject,
  files: ReadonlyArray<FoundFile>,
  onDisk: ReadonlyArray<FoundFile>,
): Effect.Effect<Array<FoundFile>> => {
  // Nothing is restored outside the root or behind a link, so nothing there could be brought back.
  const isBehindLink = linkFinder(session)
  const ours = files.filter(
    (file) => !Paths.escapes(file.path) && !isBehindLink(file) && !session.contested(subject, file.path),
  )
  return Effect.map(
    search(session, subject, ours, (entry, matches) => {
      const whole = matches.filter((file) => !file.hollow)
      return Effect.match(entry.verify(whole), { onFailure: () => [], onSuccess: () => whole })
    }),
    (safe) => {
      const occupied = new Set<string>()
      return onDisk.toReversed().filter((file) => {
        const goes = safe.has(file.path) && !occupied.has(file.path)
        if (!goes) for (const folder of Paths.ancestors(Paths.parent(file.path))) occupied.add(folder)
        return goes
      })
    },
  )
}

/** A folder that turns out to hold something, such as an excluded file, stays. Gives how many files went. */
export const remove = (session: Session, files: ReadonlyArray<FoundFile>): number => {
  let removed = 0
  for (const { folder, name, kind, stat } of files) {
    const path = Paths.child(folder, name)
    if (kind === "folder") {
      if (session.files.list(path)?.length === 0) session.files.remove(path)
      continue
    }
    const now = session.files.stat(path)
    if (now?.ctimeMs !== stat.ctimeMs || now.mtimeMs !== stat.mtimeMs || now.size !== stat.size) continue
    session.files.remove(path)
    removed++
  }
  return removed
}
