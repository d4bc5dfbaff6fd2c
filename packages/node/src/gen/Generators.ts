/** Finds the generator configs of a workspace, and evaluates each against a plop of its own. */
import * as Paths from "@gantry/core/text/Paths.js"
import { decodeFile } from "@gantry/core/text/Text.js"
import { UserError } from "@gantry/core/text/UserError.js"
import { type Monorepo, type Package, ROOT } from "@gantry/core/workspace/Model.js"
import type { NodePlopAPI } from "node-plop"
import { explain } from "../config/LoadError.js"
import * as Transpiler from "../config/Transpiler.js"
import { fromNative } from "../process/System.js"
import { loadPlop } from "./Questions.js"

const fs = process.getBuiltinModule("node:fs")

export interface Config {
  /** Absolute, like `base`, the folder of its package, where its actions' paths start. */
  readonly file: string
  readonly base: string
  readonly owner: Package
}

export interface Generator extends Config {
  readonly name: string
  /** `package#name`, which tells namesakes apart. */
  readonly id: string
  readonly description: string | undefined
  readonly plop: NodePlopAPI
}

const NAMES = ["ts", "js", "cjs", "mts", "mjs"].map((extension) => `turbo/generators/config.${extension}`)

const isFile = (file: string): boolean => fs.existsSync(file) && fs.statSync(file).isFile()

export const findConfigs = ({ root, packages }: Monorepo): Array<Config> =>
  [...packages.values()].flatMap((owner) => {
    const base = Paths.resolve(root, owner.folder)
    const file = NAMES.map((name) => Paths.child(base, name)).find(isFile)
    return file === undefined ? [] : { file, base, owner }
  })

/** It belongs to the innermost package around it, or else to the root. */
export const namedConfig = ({ root, packages }: Monorepo, cwd: string, written: string): Config => {
  const places = [fromNative(cwd), root].map((folder) => Paths.resolve(folder, fromNative(written)))
  const found = places.find(isFile)
  if (found === undefined)
    throw new UserError(`${places[0]} is not a file. Give --config the path of a generator config.`)
  const file = fromNative(fs.realpathSync(found))
  const around = [...packages.values()].filter(({ folder }) => Paths.contains(Paths.resolve(root, folder), file))
  const owner = around.sort((a, b) => b.folder.length - a.folder.length)[0] ?? packages.get(ROOT)!
  return { file, base: Paths.resolve(root, owner.folder), owner }
}

export const load = async (config: Config, root: string, dist: string): Promise<Array<Generator>> => {
  const { file, base, owner } = config
  const settings = { destBasePath: base, force: false }
  const plop = await (await loadPlop(dist)).nodePlop("", settings)
  plop.setPlopfilePath(file)
  try {
    process.chdir(base)
    // Made for the root, so that its cache does not land among the templates.
    const jiti = await Transpiler.make(Paths.child(root, "package.json"), dist)
    const text = decodeFile(fs.readFileSync(file))
    const module: unknown = await jiti.evalModule(text, { filename: file, async: true, forceTranspile: true })
    const define: unknown = typeof module === "function" ? module : Reflect.get(Object(module), "default")
    if (typeof define !== "function")
      throw new UserError(
        `${file} exports no function. End it with: export default function (plop) { ... }. To run a mode of a pipeline, use "gantry run".`,
      )
    await Reflect.apply(define, undefined, [{ ...plop, setGenerator: plop.setGenerator.bind(plop) }, settings])
  } catch (thrown) {
    throw explain(thrown, file, dist)
  }
  return plop
    .getGeneratorList()
    .map(({ name, description }) => ({ ...config, name, description, id: `${owner.name}#${name}`, plop }))
}
