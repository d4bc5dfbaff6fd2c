/** Looks up what is installed around a config, so that it shares one Gantry and one Effect with the engine. */
import { decodeFile } from "@gantry/core/text/Text.js"

const fs = process.getBuiltinModule("node:fs")
const path = process.getBuiltinModule("node:path")

const upward = (from: string, name: string): string | undefined => {
  for (let folder = from; ; folder = path.dirname(folder)) {
    if (fs.existsSync(path.join(folder, name))) return fs.realpathSync(path.join(folder, name))
    if (folder === path.dirname(folder)) return undefined
  }
}

const field = (manifest: string | undefined, name: string): unknown => {
  try {
    return manifest && JSON.parse(decodeFile(fs.readFileSync(manifest)))[name]
  } catch {
    return undefined
  }
}

const installed = (from: string, name: string): string | undefined => upward(from, `node_modules/${name}/package.json`)

/** Whether Node can import the file by itself, and would give it the Gantry that is running. */
export const loadsNatively = (file: string, dist: string): boolean => {
  const folder = path.dirname(file)
  const isModule =
    file.endsWith(".mjs") || (file.endsWith(".js") && field(upward(folder, "package.json"), "type") === "module")
  return isModule && installed(folder, "gantry") === path.join(path.dirname(dist), "package.json")
}

const REDIRECT = `
let engine, config
export const initialize = (data) => void ({ engine, config } = data)
export const resolve = (specifier, context, next) =>
  next(specifier, /^effect($|\\/)/.test(specifier) && context.parentURL?.startsWith(engine) ? { ...context, parentURL: config } : context)
`

/** Where the project has a copy of Effect 3 other than Gantry's, as with a global bin, the unbundled engine imports that. */
export const shareEffect = (file: string, dist: string): void => {
  const theirs = installed(path.dirname(file), "effect")
  if (theirs === undefined || theirs === installed(dist, "effect")) return
  if (!String(field(theirs, "version")).startsWith("3.")) return
  const { pathToFileURL } = process.getBuiltinModule("node:url")
  const data = { engine: `${pathToFileURL(path.join(dist, "effect")).href}/`, config: pathToFileURL(file).href }
  process.getBuiltinModule("node:module").register(`data:text/javascript,${encodeURIComponent(REDIRECT)}`, { data })
}
