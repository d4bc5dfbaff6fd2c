/** Writes a part of a workspace to a folder, in Turborepo's layout. */
import * as Paths from "@gantry/core/text/Paths.js"
import { plural } from "@gantry/core/text/Text.js"
import { UserError } from "@gantry/core/text/UserError.js"
import { namesFolder } from "@gantry/core/workspace/discovery/Folders.js"
import type { Workspace } from "@gantry/core/workspace/Load.js"
import * as Pruning from "@gantry/core/workspace/prune/Prune.js"
import { readText } from "@gantry/core/workspace/Source.js"
import { fromNative } from "../process/System.js"
import { gather } from "./Contents.js"
import { type Item, RECORD, write } from "./Output.js"

const fs = process.getBuiltinModule("node:fs")

export interface Options {
  readonly targets: ReadonlyArray<string>
  readonly outDir: string
  readonly docker: boolean
  readonly production: boolean
  readonly useGitignore: boolean
}

/** Follows the links in as much of a path as exists. */
const realPath = (path: string): string =>
  fs.existsSync(path) || Paths.parent(path) === path
    ? fromNative(fs.realpathSync.native(path))
    : Paths.child(realPath(Paths.parent(path)), Paths.name(path))

export const prune = (workspace: Workspace, options: Options): { text: string; warnings: Array<string> } => {
  const { monorepo, reader } = workspace
  const { root } = monorepo
  const out = realPath(Paths.resolve(root, fromNative(options.outDir)))
  const refuse = (what: string): never => {
    throw new UserError(`${out} ${what}. Give --out-dir a folder of its own.`)
  }
  for (const { folder, name } of monorepo.packages.values())
    if (Paths.contains(out, realPath(Paths.resolve(root, folder))))
      refuse(`holds ${folder === "" ? "the workspace" : `the package ${name}`}`)

  const pruned = Pruning.prune(monorepo, options.targets, options.production, (path) =>
    readText(reader.files, Paths.resolve(root, path)),
  )
  const { install, sources, stubs, warnings } = gather(workspace, pruned, options.useGitignore)
  // An output inside a package is no source of the next one.
  const inner = Paths.relative(realPath(root), out)
  for (const items of [install, sources])
    for (const path of items.keys()) {
      if (!Paths.contains(inner, path)) continue
      if (!fs.existsSync(Paths.child(out, RECORD))) refuse(`holds ${path}, which is to be copied`)
      items.delete(path)
    }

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
      throw new UserError(
        `The workspace's globs would take ${folder} for a package. Choose another --out-dir, or add the glob "!${inner}/**".`,
      )
  }
  write(out, output)
  const names = pruned.members.slice(1).map(({ name }) => `  ${name}\n`)
  return {
    text: `Pruned to ${plural(names.length, "package")} in ${out}\n${names.join("")}`,
    warnings: [...workspace.warnings, ...pruned.warnings, ...warnings],
  }
}
