/** `gantry gen workspace`: settles the new package's name, source and place, from flags or by asking. */
import * as Paths from "@gantry/core/text/Paths.js"
import { didYouMean } from "@gantry/core/text/Suggest.js"
import { plural } from "@gantry/core/text/Text.js"
import { UserError } from "@gantry/core/text/UserError.js"
import { namesFolder } from "@gantry/core/workspace/discovery/Folders.js"
import { type Monorepo, type Package, ROOT } from "@gantry/core/workspace/Model.js"
import * as NodeFiles from "../files/NodeFiles.js"
import { fromNative } from "../process/System.js"
import { ask, canAsk, type Setting } from "./Questions.js"
import { isVacant, scaffold } from "./Scaffold.js"

export interface Request {
  readonly name: string | undefined
  /** Empty for a copy whose source is still to be chosen. */
  readonly copy: string | undefined
  readonly type: "app" | "package" | undefined
  readonly destination: string | undefined
}

const NAME = /^(?:@[a-z\d][a-z\d._-]*\/)?[a-z\d][a-z\d._-]*$/

const nameFault = ({ packages }: Monorepo, name: string): string | undefined => {
  if (!NAME.test(name) || name.length > 214 || name === "node_modules")
    return `"${name}" cannot name a package. Use up to 214 lower-case letters, digits, "-", "_" and ".", as in "icons" or "@acme/icons".`
  const owner = [...packages.values()].find(({ manifest }) => manifest.name === name)
  return owner && `${Paths.child(owner.folder, "package.json")} has the name "${name}" already. Choose another.`
}

const placeFault = ({ root, globs }: Monorepo, destination: string): string | undefined => {
  const folder = Paths.resolve(root, fromNative(destination))
  if (folder === root || !Paths.contains(root, folder))
    return `${folder} is not inside the workspace ${root}. Choose a folder below it.`
  if (!namesFolder(NodeFiles.service, root, globs, folder))
    return `The workspace's globs (${globs.join(", ")}) do not cover ${destination}. Choose another --destination, or add a glob first.`
  return isVacant(folder) ? undefined : `${folder} exists already, and was left as it is. Choose another --destination.`
}

const refuse = (fault: string | undefined): void => {
  if (fault !== undefined) throw new UserError(fault)
}

const sourceOf = async ({ packages }: Monorepo, copy: string, dist: string): Promise<Package> => {
  const names = [...packages.keys()].filter((name) => name !== ROOT)
  if (names.length === 0) throw new UserError("The workspace has no package to copy. Drop --copy.")
  if (/^https?:/.test(copy))
    throw new UserError(`--copy takes a package of this workspace, not an address. Download ${copy} with git instead.`)
  const choices = names.map((name) => ({ name, value: name }))
  const name =
    copy || (await ask(dist, { message: "Which package is copied?", remedy: "Name it after --copy.", choices }))
  const found = name === ROOT ? undefined : packages.get(name)
  if (found !== undefined) return found
  throw new UserError(`There is no package "${name}".${didYouMean(name, names)} "gantry ls" lists them.`)
}

/** The folder that should hold the package, where the request leaves no doubt. */
const parentOf = (
  parents: ReadonlyArray<string>,
  { type }: Request,
  source: Package | undefined,
): string | undefined => {
  if (type === undefined && source !== undefined) return source.folder.split("/").slice(0, -1).join("/")
  if (parents.length === 1) return parents[0]
  return type && parents.find((parent) => Paths.name(parent) === `${type}s`)
}

export const newPackage = async (monorepo: Monorepo, request: Request, { dist, print }: Setting): Promise<number> => {
  const { root, globs, manager } = monorepo
  if (monorepo.single)
    throw new UserError(
      `${root} is a single package. Add a glob such as "packages/*" to "workspaces" in package.json, or to pnpm-workspace.yaml.`,
    )
  const source = request.copy === undefined ? undefined : await sourceOf(monorepo, request.copy, dist)
  const name =
    request.name ??
    (await ask(dist, {
      message: "What is the package's name?",
      remedy: "Give it with --name.",
      fault: (answer) => nameFault(monorepo, answer),
    }))
  refuse(nameFault(monorepo, name))

  const parents = [...new Set(globs.flatMap((glob) => /^(?:\.\/)?([^!*?[{]+)\/\*+(?:\/\*)?\/?$/.exec(glob)?.[1] ?? []))]
  const placeIn = (parent: string | undefined) =>
    parent === undefined ? parent : Paths.child(parent, Paths.name(name))
  let destination = request.destination ?? placeIn(parentOf(parents, request, source))
  if (destination === undefined || (!request.destination && canAsk() && placeFault(monorepo, destination)))
    destination = await ask(dist, {
      message: "Which folder does it get?",
      remedy: `Give ${request.type ? "" : "--type or "}--destination; the workspace's globs are ${globs.join(", ")}.`,
      suggestion: placeIn(parents.find((parent) => parent === "packages") ?? parents[0]),
      fault: (answer) => placeFault(monorepo, answer),
    })
  refuse(placeFault(monorepo, destination))

  const folder = Paths.resolve(root, fromNative(destination))
  const files = plural(scaffold(monorepo, { name, folder, source }), "file")
  const install = `${manager.name === "berry" ? "yarn" : manager.name} install`
  const made = `Created ${name} in ${Paths.relative(root, folder)}${source ? ` from ${source.name}` : ""} (${files}).`
  print(`${made} Run "${install}" to link it.\n`)
  return 0
}
