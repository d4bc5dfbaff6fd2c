/** Writes a part of a workspace to a folder. */
import * as Paths from "@gantry/core/text/Paths.js"
import type { Workspace } from "@gantry/core/workspace/Load.js"
import * as Layout from "@gantry/core/workspace/prune/Layout.js"
import { fromNative } from "../process/System.js"
import { RECORD, write } from "./Output.js"

const fs = process.getBuiltinModule("node:fs")

export interface Options extends Layout.Options {
  /** From the workspace's root; `out` by default. */
  readonly outDir?: string | undefined
}

/** What a prune has written. */
export interface Pruned {
  /** Absolute. */
  readonly folder: string
  /** The names of the packages in it. */
  readonly packages: ReadonlyArray<string>
  readonly warnings: ReadonlyArray<string>
}

const realPath = (path: string): string =>
  fs.existsSync(path) || Paths.parent(path) === path
    ? fromNative(fs.realpathSync.native(path))
    : Paths.child(realPath(Paths.parent(path)), Paths.name(path))

/** Rejects with a `WorkspaceError`. */
export const prune = async (workspace: Workspace, options: Options): Promise<Pruned> => {
  const out = realPath(Paths.resolve(workspace.monorepo.root, fromNative(options.outDir ?? "out")))
  const isEarlierOutput = fs.existsSync(Paths.child(out, RECORD))
  const { items, packages, warnings } = await Layout.layOut(workspace, options, { out, isEarlierOutput, realPath })
  write(out, items)
  return { folder: out, packages, warnings }
}
