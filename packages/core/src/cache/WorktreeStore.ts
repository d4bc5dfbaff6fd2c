/** Lets a git worktree read the entries of the repository's other worktrees. It writes only to its own store. */
import * as Effect from "effect/Effect"
import { type FilesService, kindOf } from "../services/Files.js"
import type { OpenStore, StoredEntry, StoreService } from "../services/Store.js"
import * as Paths from "../text/Paths.js"
import { decodeFile, orElse } from "../text/Text.js"

/** The folders of the other worktrees that stand for `root`, the main one's first. */
const counterparts = (files: FilesService, root: string): Array<string> => {
  /** Git's files name a path from their own folder. */
  const pathIn = (file: string): string | undefined => {
    const bytes = orElse(() => files.read(file), undefined)
    const text = bytes && decodeFile(bytes).replace(/^gitdir: /, "")
    return text && Paths.resolve(Paths.parent(file), Paths.toSlashes(text.trim(), Paths.isOfWindows(root)))
  }
  for (const top of Paths.ancestors(root)) {
    const marker = Paths.child(top, ".git")
    const stat = files.statTarget(marker)
    if (stat === undefined) continue
    const own = kindOf(stat) === "file" ? pathIn(marker) : marker
    if (!own) return []
    const common = pathIn(`${own}/commondir`) || own
    const linked = (files.list(`${common}/worktrees`) ?? []).map((name) => pathIn(`${common}/worktrees/${name}/gitdir`))
    // A bare repository has no main worktree.
    return [common, ...linked].flatMap((other) =>
      other && other !== marker && Paths.name(other) === ".git"
        ? Paths.child(Paths.parent(other), Paths.relative(top, root))
        : [],
    )
  }
  return []
}

/** `directory` is absolute. Touches nothing until an entry is found missing. */
export const open = (stores: StoreService, files: FilesService, root: string, directory: string): OpenStore => {
  const own = stores.open(directory)
  let found: ReadonlyArray<OpenStore> | undefined
  const others = (): ReadonlyArray<OpenStore> =>
    (found ??= (Paths.contains(root, directory) ? orElse(() => counterparts(files, root), []) : [])
      .map((there) => Paths.child(there, Paths.relative(root, directory)))
      .filter((there) => orElse(() => files.statTarget(there) !== undefined, false))
      .map((there) => stores.open(there)))
  return {
    ...own,
    get: (owner, key, use) =>
      Effect.flatMap(own.get(owner, key, use), (entry) =>
        entry
          ? Effect.succeed(entry)
          : Effect.reduce(others(), undefined, (first: StoredEntry | undefined, other) =>
              first ? Effect.succeed(first) : Effect.orElseSucceed(other.get(owner, key, use), () => undefined),
            ),
      ),
    keys: (owner) =>
      Effect.map(
        Effect.forEach([own, ...others()], (store) => store.keys(owner)),
        (lists) => [...new Set(lists.flat())],
      ),
  }
}
