/** Evaluates a config in code and gives its pipeline. */
import * as Define from "@gantry/core/definition/Define.js"
import { isPipeline, isTask, type Pipeline } from "@gantry/core/definition/Task.js"
import { didYouMean } from "@gantry/core/text/Suggest.js"
import { codeOf, decodeFile } from "@gantry/core/text/Text.js"
import { UserError } from "@gantry/core/text/UserError.js"
import { importBeside } from "../Engines.js"
import * as Packages from "./Packages.js"

const fs = process.getBuiltinModule("node:fs")
const path = process.getBuiltinModule("node:path")

const MAX_BYTES = 10 << 20

const evaluate = async (file: string, dist: string, again: boolean): Promise<unknown> => {
  if (fs.statSync(file).size > MAX_BYTES)
    throw new UserError(`${file} is larger than 10 MB, which is the limit for a config. Move its data to another file.`)
  const bytes = fs.readFileSync(file)
  Packages.shareEffect(file, dist)
  // Node evaluates a module only once. It reads only UTF-8, and UTF-16 has zero bytes.
  if (!again && !bytes.includes(0) && Packages.loadsNatively(file, dist)) {
    try {
      return await importBeside(process.getBuiltinModule("node:url").pathToFileURL(file).href)
    } catch (thrown) {
      // It imports TypeScript, which Node finds out before it evaluates anything.
      if (codeOf(thrown) !== "ERR_UNKNOWN_FILE_EXTENSION") throw thrown
    }
  }
  const jiti = await (await import("./Transpiler.js")).make(file, dist, again)
  // Left to choose, jiti tries a module natively and evaluates it again if it throws.
  return jiti.evalModule(decodeFile(bytes), { filename: file, async: true, forceTranspile: true })
}

/** Also fails where Node would print a stack, or would exit in silence because nothing is left to wait for. */
const guarded = (evaluation: () => Promise<unknown>): Promise<unknown> =>
  new Promise((resolve, reject) => {
    const stuck = (): void => reject(new Error("It awaits a promise that never settles"))
    process.once("beforeExit", stuck).on("uncaughtException", reject)
    void evaluation()
      // Node reports a rejection that nobody handles only after the current turn.
      .then((module) => new Promise((next) => setImmediate(next, module)))
      .then(resolve, reject)
      .finally(() => process.off("beforeExit", stuck).off("uncaughtException", reject))
  })

const wrongExport = (value: unknown): string => {
  if (Array.isArray(value)) return "exports an array, not a pipeline. Wrap it: export default pipeline([...])"
  const remedy = "End it with: export default pipeline([...])"
  if (value === undefined) return `has no default export. ${remedy}`
  if (typeof value === "object" && value !== null && "ok" in value && "stats" in value)
    return `exports the result of a run, not a pipeline. Leave out .run(): the CLI starts the run.`
  const kind = value === null ? "null" : typeof value === "object" ? "an object" : `a ${typeof value}`
  return `exports ${kind}, not a pipeline. ${remedy}`
}

/** jiti answers for a missing `default` with the module itself, which is also what `module.exports =` needs. */
const defaultOf = (module: unknown): unknown => {
  if (isPipeline(module) || isTask(module) || typeof module !== "object" || module === null) return module
  return Object.getOwnPropertyDescriptor(module, "default") && Reflect.get(module, "default")
}

const REMOTE_KEYS = [
  "apiUrl",
  "loginUrl",
  "token",
  "teamSlug",
  "teamId",
  "enabled",
  "signature",
  "preflight",
  "timeout",
  "uploadTimeout",
]

/** A key that went unseen could leave signing off, or send a private server's token to the default host. */
const remoteCacheOf = (module: unknown, file: string): unknown => {
  const settings: unknown = Reflect.get(Object(module), "remoteCache")
  const unknown = Object.keys(typeof settings === "object" ? (settings ?? {}) : {}).find(
    (key) => !REMOTE_KEYS.includes(key),
  )
  if (unknown === undefined) return settings
  throw new UserError(
    `${file}: remoteCache has no key "${unknown}".${didYouMean(unknown, REMOTE_KEYS)} Its keys are: ${REMOTE_KEYS.join(", ")}.`,
  )
}

export interface Exports {
  readonly pipeline: Pipeline<unknown, unknown>
  readonly remoteCache: unknown
}

/** `again` is for a config that has changed since this process loaded it. */
export const load = async (file: string, dist: string, again = false): Promise<Exports> => {
  // The config's own code then reads relative paths as its tasks do.
  process.chdir(path.dirname(file))
  if (process.env["PWD"] !== undefined) process.env["PWD"] = process.cwd()
  const module = await guarded(() => evaluate(file, dist, again)).catch(async (thrown: unknown) => {
    throw (await import("./LoadError.js")).explain(thrown, file, dist)
  })
  const given = defaultOf(module)
  const exported = isTask(given) ? Define.pipeline([given]) : given
  if (isPipeline(exported)) return { pipeline: exported, remoteCache: remoteCacheOf(module, file) }
  throw new UserError(`${file} ${wrongExport(exported)}`)
}
