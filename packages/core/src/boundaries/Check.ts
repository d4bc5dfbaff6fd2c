/** Checks the boundaries of a workspace's packages: what their sources import, and what their tags allow. */
import { Scopes } from "../files/git/Scopes.js"
import * as Paths from "../text/Paths.js"
import { size } from "../text/Quantities.js"
import { messageOf } from "../text/Text.js"
import type { Loaded } from "../workspace/Compile.js"
import { type Document, pointAt } from "../workspace/Excerpt.js"
import { type Package, ROOT, WorkspaceError } from "../workspace/Model.js"
import { relationsOf } from "../workspace/Relations.js"
import type { Finding } from "./Finding.js"
import { declaredBy, type Importer, judge } from "./Imports.js"
import * as Rules from "./Rules.js"
import { MAX_SOURCE_BYTES, sourcesIn, textOf } from "./SourceFiles.js"
import { importsIn, MARKER } from "./Syntax.js"
import { checkCycles, checkTags, type TagFacts } from "./Tags.js"

/** What only the platform knows of modules. */
export interface Modules {
  readonly isBuiltin: Importer["isBuiltin"]
  /** The aliases of the package in this absolute folder. Throws if its tsconfig.json cannot be read. */
  readonly aliasesOf: (folder: string) => Importer["resolveAlias"]
}

export interface Report {
  readonly findings: ReadonlyArray<Finding>
  readonly files: number
  readonly packages: number
}

const checkFile = (
  importer: Importer,
  from: string,
  document: Document,
  warn: (message: string) => void,
): Array<Finding> => {
  const parsed = importsIn(document)
  if (parsed._tag === "Unparsable") {
    const place = { document, start: parsed.offset, end: parsed.offset + 1 }
    const advice = "Correct it, or have git ignore the file."
    return [{ message: `failed to parse file ${document.name}: ${parsed.why}`, advice, place }]
  }
  return parsed.imports.flatMap((one) => {
    const { start, end, anchor, ignoredFor } = one
    if (ignoredFor === "") warn(pointAt(document, start, end - start, `${MARKER} needs a reason after it.`))
    const fault = ignoredFor ? undefined : judge(importer, from, one)
    return fault ? { ...fault, place: { document, start, end }, anchor } : []
  })
}

const aliasesOf = ({ reader }: Loaded, modules: Modules, own: Package, folder: string): Importer["resolveAlias"] => {
  try {
    return modules.aliasesOf(folder)
  } catch (thrown) {
    reader.warn(
      `${own.folder}/tsconfig.json cannot be read, so its aliases are taken for packages: ${messageOf(thrown)} Install the dependencies, or correct it.`,
    )
    return () => undefined
  }
}

/** Checks the packages of these names. Cycles are looked for among all. Throws a `WorkspaceError`. */
export const check = (workspace: Loaded, names: ReadonlyArray<string>, modules: Modules): Report => {
  const { monorepo, config, reader } = workspace
  const { root, packages } = monorepo
  const scopes = new Scopes(reader.files, root, () => reader.env)
  const facts: TagFacts = {
    relations: relationsOf(monorepo),
    tagsOf: (name) => config.tagsOf(packages.get(name)!),
    root: Rules.read(workspace, packages.get(ROOT)!),
  }

  const checkPackage = (own: Package): { readonly files: number; readonly findings: Array<Finding> } => {
    const folder = Paths.child(root, own.folder)
    const rules = Rules.read(workspace, own)
    const implicit = [facts.root, rules].flatMap(({ implicitDependencies }) => implicitDependencies?.names ?? [])
    const importer: Importer = {
      folder,
      declared: new Set([...declaredBy(monorepo, own), ...implicit]),
      resolveAlias: aliasesOf(workspace, modules, own, folder),
      isMember: (name) => packages.has(name),
      isBuiltin: modules.isBuiltin,
    }
    const checked = sourcesIn(reader.files, scopes, folder).flatMap((source) => {
      const name = Paths.relative(root, source.path)
      if (source.size > MAX_SOURCE_BYTES) {
        reader.warn(`${name} is not checked: it has ${size(source.size)}, and the limit is ${size(MAX_SOURCE_BYTES)}.`)
        return []
      }
      const text = textOf(reader.files.read(source.path) ?? new Uint8Array())
      return [checkFile(importer, Paths.parent(source.path), { name, text }, reader.warn)]
    })
    const ofTags = config.filesOf(own).length > 0 ? checkTags(facts, own.name, rules) : []
    return { files: checked.length, findings: [...checked.flat(), ...ofTags] }
  }

  const results = names
    .filter((name) => name !== ROOT)
    .map((name) => {
      try {
        return checkPackage(packages.get(name)!)
      } catch (thrown) {
        if (thrown instanceof WorkspaceError) throw thrown
        throw new WorkspaceError({ message: `The sources of ${name} cannot be read: ${messageOf(thrown)}` })
      }
    })
  return {
    findings: [...checkCycles(monorepo, facts.relations), ...results.flatMap(({ findings }) => findings)],
    files: results.reduce((sum, { files }) => sum + files, 0),
    packages: results.length,
  }
}
