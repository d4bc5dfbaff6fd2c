/** Compares pnpm's lockfile with the copy that it keeps of what it has installed. Equal texts are not parsed. */
import * as Paths from "../../text/Paths.js"
import { table } from "../lockfiles/Lockfile.js"
import type { Manager, Reader } from "../Model.js"
import { readWorkspaceState } from "../scripts/VerifyDeps.js"
import type { TrackedFiles } from "./Check.js"

const normalize = (text: string): string => text.replaceAll("\r\n", "\n").trim()

/**
 * Gives the name of a package that differs. `lockfiles` are absolute and lie in one folder; an install that matches any
 * of them is not stale.
 */
export const comparePnpm = async (
  { files, windows }: Pick<Reader, "files" | "windows">,
  tracked: TrackedFiles,
  lockfiles: ReadonlyArray<string>,
  settings: Manager["settings"],
): Promise<string | undefined> => {
  if (lockfiles[0] === undefined) return undefined
  const folder = Paths.parent(lockfiles[0])
  const modulesDir = Paths.resolve(folder, settings["modules-dir"] ?? "node_modules")
  // It is JSON or YAML, by pnpm's version.
  const modules = tracked.read(Paths.child(modulesDir, ".modules.yaml")) ?? ""
  const setting = (name: string): string | undefined =>
    new RegExp(`^ *"?${name}"?: *["']?(.*?)["']?,?\\r?$`, "m").exec(modules)?.[1]
  // Some versions keep the copy in a virtual store that was moved, and some in the usual place.
  const moved = Paths.toSlashes(setting("virtualStoreDir") ?? ".pnpm", windows)
  const [record] = [...new Set([moved, ".pnpm"].map((store) => Paths.resolve(modulesDir, `${store}/lock.yaml`)))]
    .filter(tracked.exists)
    .sort((a, b) => files.statTarget(b)!.mtimeMs - files.statTarget(a)!.mtimeMs)
  const installed = record && normalize(tracked.read(record) ?? "")
  if (!installed) return undefined
  const locked = lockfiles.flatMap((path) => tracked.read(path) ?? []).map(normalize)
  // The copy lacks the document for pnpm's own tools, which comes first.
  if (locked.some((text) => text.endsWith(installed))) return undefined

  const { differenceOf } = await import("./PnpmDifference.js")
  const { versionAt } = await import("./NodeModules.js")
  const filtered = table(readWorkspaceState(tracked.read, modulesDir))["filteredInstall"]
  const differences = locked.map((text) =>
    differenceOf(text, installed, {
      includes: (field) => setting(field) !== "false",
      allProjects: filtered === false,
      linkedVersion: (importer, name) =>
        filtered === true && setting("nodeLinker") === "isolated"
          ? versionAt(files, Paths.resolve(folder, `${importer}/node_modules/${name}`))
          : undefined,
    }),
  )
  return differences.includes(undefined) ? undefined : differences[0]
}
