/** Writes a new package beside its place and renames it there, so that it appears whole or not at all. */
import { Sources } from "@gantry/core/files/Sources.js"
import * as Paths from "@gantry/core/text/Paths.js"
import { codeOf, decodeFile, messageOf } from "@gantry/core/text/Text.js"
import { UserError } from "@gantry/core/text/UserError.js"
import type { Monorepo, Package } from "@gantry/core/workspace/Model.js"
import { applyEdits, modify } from "jsonc-parser"
import * as NodeFiles from "../files/NodeFiles.js"
import { rename } from "../files/Rename.js"
import { TERMINATING_SIGNALS } from "../process/System.js"

const fs = process.getBuiltinModule("node:fs")

const MANIFEST = "package.json"

export interface PackageSpec {
  readonly name: string
  /** Absolute. */
  readonly folder: string
  readonly source: Package | undefined
}

/** Whether nothing is there, or an empty folder. */
export const isVacant = (folder: string): boolean => {
  try {
    return fs.lstatSync(folder).isDirectory() && fs.readdirSync(folder).length === 0
  } catch (thrown) {
    return codeOf(thrown) === "ENOENT" || codeOf(thrown) === "ENOTDIR"
  }
}

/** What git sees of a package, without its manifest and without the packages inside it, whose names would clash. */
const sourcesOf = ({ root, packages }: Monorepo, { folder }: Package) => {
  const env = Object.fromEntries(Object.entries(process.env).map(([name, value]) => [name, value ?? ""]))
  const ground = { files: NodeFiles.service, root, cacheDirectory: Paths.child(root, ".gantry") }
  const inner = [...packages.values()].filter((other) => other.folder.startsWith(`${folder}/`))
  return new Sources(ground, () => env)
    .find({ cwd: Paths.resolve(root, folder), patterns: ["!**/node_modules/**"], tracked: true })
    .files.filter(({ path, indirect }) => !indirect && !inner.some((other) => path.startsWith(`${other.folder}/`)))
    .map((file) => ({ ...file, within: file.path.slice(folder.length + 1) }))
    .filter(({ within }) => within !== MANIFEST)
}

const manifestOf = (root: string, { name, source }: PackageSpec): string => {
  if (source === undefined) return `${JSON.stringify({ name, version: "0.0.0", private: true }, null, 2)}\n`
  const bytes = fs.readFileSync(Paths.resolve(root, `${source.folder}/${MANIFEST}`))
  const text = decodeFile(bytes)
  const renamed = applyEdits(text, modify(text, ["name"], name, {}))
  return bytes.includes("\r\n") ? renamed.replaceAll("\n", "\r\n") : renamed
}

/** Gives the number of files written. */
export const scaffold = (monorepo: Monorepo, spec: PackageSpec): number => {
  const { folder, source } = spec
  const parent = Paths.parent(folder)
  const absent = Paths.ancestors(parent).filter((above) => !fs.existsSync(above))
  const staging = Paths.child(parent, `.gantry-new-${crypto.randomUUID()}`)
  // While there is a handler, a signal cannot cut the synchronous work short.
  const wait = (): void => {}
  for (const signal of TERMINATING_SIGNALS) process.on(signal, wait)
  try {
    const files = source === undefined ? [] : sourcesOf(monorepo, source)
    fs.mkdirSync(staging, { recursive: true })
    for (const file of files) {
      const target = Paths.child(staging, file.within)
      fs.mkdirSync(Paths.parent(target), { recursive: true })
      if (file.kind === "link") fs.symlinkSync(file.content, target)
      else fs.copyFileSync(Paths.child(file.folder, file.name), target)
    }
    fs.writeFileSync(Paths.child(staging, MANIFEST), manifestOf(monorepo.root, spec))
    // Neither call takes a folder that has been filled meanwhile.
    if (fs.existsSync(folder)) fs.rmdirSync(folder)
    rename(staging, folder)
    return files.length + 1
  } catch (thrown) {
    if (fs.existsSync(staging)) fs.rmSync(staging, { recursive: true })
    for (const above of absent) if (fs.existsSync(above) && isVacant(above)) fs.rmdirSync(above)
    throw new UserError(`${folder} cannot be made, and nothing was written: ${messageOf(thrown)}`)
  } finally {
    for (const signal of TERMINATING_SIGNALS) process.off(signal, wait)
  }
}
