/** Decides what the folder of a pruned workspace holds, in Turborepo's layout. It writes nothing. */
import * as Paths from "../../text/Paths.js"
import { namesFolder } from "../discovery/Folders.js"
import { parsePlain } from "../Json.js"
import type { Workspace } from "../Load.js"
import { ALIASES, aliasesFor } from "../lockfiles/Slices.js"
import { WorkspaceError } from "../Model.js"
import { readText } from "../Source.js"
import { gather } from "./Contents.js"
import type { Item } from "./Item.js"
import { prune, type Pruned } from "./Prune.js"

export interface Options {
  /** The packages to keep, with all that they need. */
  readonly packages: ReadonlyArray<string>
  /** Puts what an install needs in `json`, and the sources in `full`. */
  readonly docker?: boolean | undefined
  /** Leaves out packages that are only devDependencies. */
  readonly production?: boolean | undefined
  /** Leaves out what git ignores; true by default. */
  readonly useGitignore?: boolean | undefined
}

export interface Destination {
  /** Absolute, and through no link. */
  readonly out: string
  readonly isEarlierOutput: boolean
  /** Follows the links in as much of a path as exists. */
  readonly realPath: (path: string) => string
}

export interface Layout {
  /** By path from the destination. */
  readonly items: ReadonlyMap<string, Item>
  readonly packages: ReadonlyArray<string>
  readonly warnings: ReadonlyArray<string>
}

/** Manifests that have lost a dependency give other keys whatever the lockfile says. */
const aliasesOf = async (
  { reader, monorepo }: Workspace,
  { members, edited, lockfile }: Pruned,
): Promise<string | undefined> => {
  if (members.some(({ dropped }) => dropped.size > 0)) return undefined
  const kept = members.map((member) => ({
    ...member,
    manifest: parsePlain(edited.get(Paths.child(member.folder, "package.json")) ?? "") ?? member.manifest,
  }))
  return aliasesFor(reader, monorepo, kept, lockfile)
}

export const layOut = async (
  workspace: Workspace,
  options: Options,
  { out, isEarlierOutput, realPath }: Destination,
): Promise<Layout> => {
  const { monorepo, reader } = workspace
  const { root } = monorepo
  const refuse = (what: string): never => {
    throw new WorkspaceError({ message: `${out} ${what}. Give --out-dir a folder of its own.` })
  }
  for (const { folder, name } of monorepo.packages.values())
    if (Paths.contains(out, realPath(Paths.resolve(root, folder))))
      refuse(`holds ${folder === "" ? "the workspace" : `the package ${name}`}`)

  const pruned = prune(monorepo, options.packages, options.production ?? false, (path) =>
    readText(reader.files, Paths.resolve(root, path)),
  )
  const { install, sources, stubs, warnings } = gather(workspace, pruned, options.useGitignore ?? true)
  // An output inside a package is no source of the next one.
  const inner = Paths.relative(realPath(root), out)
  for (const items of [install, sources])
    for (const path of items.keys()) {
      if (!Paths.contains(inner, path)) continue
      if (!isEarlierOutput) refuse(`holds ${path}, which is to be copied`)
      items.delete(path)
    }

  const aliases = await aliasesOf(workspace, pruned)
  if (aliases !== undefined) sources.set(ALIASES, { _tag: "Text", text: aliases, mode: 0o644 })
  const lockfile: [string, Item] = [pruned.lockfile.path, { _tag: "Text", text: pruned.lockfile.text, mode: 0o644 }]
  const below = (folder: string, items: ReadonlyArray<[string, Item]>): Array<[string, Item]> =>
    items.map(([path, item]) => [`${folder}/${path}`, item])
  const output = new Map(
    options.docker
      ? [
          ...below("json", [...stubs, ...install, lockfile]),
          ...below("full", [...sources, ...install]),
          ...[...install].filter(([path]) => path === "pnpm-workspace.yaml"),
          lockfile,
        ]
      : [...sources, ...install, lockfile],
  )
  // A copied manifest that the globs match would be a second package of its name, and stop every later command.
  for (const path of output.keys()) {
    if (Paths.name(path) !== "package.json") continue
    const folder = Paths.normalize(Paths.child(inner, Paths.parent(path)))
    if (namesFolder(reader.files, root, monorepo.globs, Paths.resolve(root, folder)))
      throw new WorkspaceError({
        message: `The workspace's globs would take ${folder} for a package. Choose another --out-dir, or add the glob "!${inner}/**".`,
      })
  }
  return {
    items: output,
    packages: pruned.members.slice(1).map(({ name }) => name),
    warnings: [...workspace.warnings, ...pruned.warnings, ...warnings],
  }
}
