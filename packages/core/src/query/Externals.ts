/** Lists what a lockfile installs for each package. */
import * as Paths from "../text/Paths.js"
import { messageOf } from "../text/Text.js"
import type { Loaded } from "../workspace/Compile.js"
import { UnreadableLockfile } from "../workspace/lockfiles/Lockfile.js"
import { declaredBy, open } from "../workspace/lockfiles/Slicer.js"
import { type Package, WorkspaceError } from "../workspace/Model.js"
import { readText } from "../workspace/Source.js"

/** The `name@version` of all that a package's dependencies lead to, outside the workspace. */
export type Installed = (of: Package) => ReadonlySet<string>

/** Reads the lockfile on disk, unless `content` is given. Rejects with a `WorkspaceError`. */
export const installedBy = async ({ reader, monorepo }: Loaded, content?: Uint8Array): Promise<Installed> => {
  const { root, manager } = monorepo
  const { lockfile: path } = manager
  const bytes = content ?? (path === undefined ? undefined : reader.files.read(Paths.resolve(root, path)))
  if (path === undefined || bytes === undefined)
    throw new WorkspaceError({ message: `There is no lockfile in ${root}. Install the dependencies to get one.` })
  const yarnrc = readText(reader.files, Paths.child(root, ".yarnrc.yml")) ?? ""
  const lockfile = await open(reader.files, monorepo, path, { bytes, yarnrc }).catch((thrown: unknown) => {
    const problem = thrown instanceof UnreadableLockfile ? thrown.message : `cannot be read: ${messageOf(thrown)}`
    throw new WorkspaceError({ message: `The lockfile ${path} ${problem}.` })
  })
  return (own) => {
    const labels = new Set<string>()
    const ids = new Set(Object.values(lockfile.direct(own.folder, declaredBy(own)) ?? {}))
    for (const id of ids) {
      const locked = lockfile.get(id)
      if (locked?.label === undefined) continue
      labels.add(locked.label)
      for (const next of Object.values(locked.dependencies)) ids.add(next)
    }
    return labels
  }
}
