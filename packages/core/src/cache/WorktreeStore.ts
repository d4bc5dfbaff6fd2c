/** Lets a linked git worktree read the entries of the main one. It writes only to its own store. */
import * as Effect from "effect/Effect"
import { type FilesService, kindOf } from "../services/Files.js"
import type { OpenStore, StoreService } from "../services/Store.js"
import * as Paths from "../text/Paths.js"
import { decodeFile, orElse } from "../text/Text.js"

/** The folder of the main worktree that stands for `root`, if that lies in a linked one. */
const counterpart = (files: FilesService, root: string): string | undefined => {
  const textOf = (path: string): string => Paths.toSlashes(decodeFile(files.read(path)!).trim(), !root.startsWith("/"))
  for (const top of Paths.ancestors(root)) {
    const marker = files.statTarget(Paths.child(top, ".git"))
    if (marker === undefined) continue
    if (kindOf(marker) !== "file") return undefined
    const own = Paths.resolve(top, textOf(Paths.child(top, ".git")).replace(/^gitdir: /, ""))
    // A submodule has no such file, and a bare repository no main worktree.
    const common = Paths.resolve(own, textOf(`${own}/commondir`))
    return Paths.name(common) === ".git" ? Paths.child(Paths.parent(common), Paths.relative(top, root)) : undefined
  }
  return undefined
}

/** `directory` is absolute. Touches nothing until an entry is found missing. */
export const open = (stores: StoreService, files: FilesService, root: string, directory: string): OpenStore => {
  const own = stores.open(directory)
  let main: ReadonlyArray<OpenStore> | undefined
  const mainStore = (): OpenStore | undefined => {
    const there =
      main || !Paths.contains(root, directory) ? undefined : orElse(() => counterpart(files, root), undefined)
    return (main ??= there === undefined ? [] : [stores.open(Paths.child(there, Paths.relative(root, directory)))])[0]
  }
  return {
    ...own,
    get: (owner, key, use) =>
      Effect.flatMap(own.get(owner, key, use), (entry) => {
        const other = entry ? undefined : mainStore()
        return other ? Effect.orElseSucceed(other.get(owner, key, use), () => undefined) : Effect.succeed(entry)
      }),
    keys: (owner) =>
      Effect.zipWith(own.keys(owner), mainStore()?.keys(owner) ?? Effect.succeed([]), (a, b) => [
        ...new Set([...a, ...b]),
      ]),
  }
}
