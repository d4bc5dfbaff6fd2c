/** Decides whether one import keeps to its package. */
import * as Paths from "../text/Paths.js"
import { isRecord } from "../workspace/Json.js"
import type { Monorepo, Package } from "../workspace/Model.js"
import type { Finding } from "./Finding.js"
import type { Import } from "./Syntax.js"

/** Paths are absolute. */
export interface Importer {
  readonly folder: string
  /** The packages that it may import. */
  readonly declared: ReadonlySet<string>
  /** The file that an alias of its tsconfig.json leads to from a folder, if there is one. */
  readonly resolveAlias: (specifier: string, from: string) => string | undefined
  /** Whether the workspace has a package of this name. */
  readonly isMember: (name: string) => boolean
  readonly isBuiltin: (specifier: string) => boolean
}

const namesIn = (own: Package, field: string): Array<string> => {
  const entries = own.manifest[field]
  return isRecord(entries) ? Object.keys(entries) : []
}

/** A peer that is a package of the workspace does not count: it is no edge of the graph, and so in no task's key. */
export const declaredBy = ({ packages }: Monorepo, own: Package): Array<string> => [
  own.name,
  ...own.internal,
  ...["dependencies", "devDependencies", "optionalDependencies"].flatMap((field) => namesIn(own, field)),
  ...namesIn(own, "peerDependencies").filter((name) => !packages.has(name)),
]

/** As npm allows them for a new package. What else stands first, as in `$lib/x` or `virtual:x`, is a bundler's word. */
const PACKAGE_NAME = /^(?:@[a-z\d~-][a-z\d._~-]*\/)?[a-z\d~-][a-z\d._~-]*(?=\/|$)/

/** Modules that a runtime other than Node provides. */
const OF_HOSTS = ["bun", "vscode"]

const isInstalled = (path: string): boolean => path.split("/").includes("node_modules")

type Fault = Pick<Finding, "message" | "advice" | "subject">

const ofFile = ({ folder }: Importer, specifier: string, target: string): Fault | undefined =>
  Paths.contains(folder, target) || isInstalled(Paths.relative(folder, target))
    ? undefined
    : {
        message: `import \`${specifier}\` leaves the package`,
        advice: `It leads to ${Paths.relative(folder, target)}. Import that by its package's name, and depend on that package.`,
        subject: specifier,
      }

const ofPackage = ({ declared, isBuiltin }: Importer, { specifier, typeOnly }: Import): Fault | undefined => {
  const name = PACKAGE_NAME.exec(specifier)?.[0]
  if (name === undefined || isBuiltin(specifier) || OF_HOSTS.includes(specifier)) return undefined
  const onlyTypes = name.startsWith("@types/") || (!declared.has(name) && declared.has(`@types/${name}`))
  if (onlyTypes && !typeOnly)
    return {
      message: "importing from a type declaration package, but import is not declared as a type-only import",
      advice: 'Write "import type", or depend on the package that has the code.',
      subject: specifier,
    }
  if (declared.has(name) || declared.has(`@types/${name}`)) return undefined
  return {
    message: `cannot import package \`${name}\` because it is not a dependency`,
    advice: `Add it to the dependencies or devDependencies in this package's package.json.`,
    subject: name,
  }
}

/** `from` is the folder of the importing file. */
export const judge = (importer: Importer, from: string, one: Import): Fault | undefined => {
  const { specifier } = one
  if (specifier.startsWith(".")) return ofFile(importer, specifier, Paths.resolve(from, specifier))
  const aliased = importer.resolveAlias(specifier, from)
  if (aliased === undefined || isInstalled(Paths.relative(importer.folder, aliased))) return ofPackage(importer, one)
  const leaves = ofFile(importer, specifier, aliased)
  // An alias that has a package's name leads to that package's sources, and stands for the package.
  const name = PACKAGE_NAME.exec(specifier)?.[0] ?? ""
  return leaves && (importer.declared.has(name) || importer.isMember(name)) ? ofPackage(importer, one) : leaves
}
