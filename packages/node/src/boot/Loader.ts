/**
 * Loads a bundle through V8's code cache, which halves start-up on Node 20. It runs before anything else, so it imports
 * next to nothing. The cache is made on the user's machine, since it fits one build of V8 only.
 */
import { userCacheFolder } from "@gantry/core/text/UserFolders.js"

/** What a bundle gets from its loader; see `Engines.ts`. */
export interface Hooks {
  readonly import: (specifier: string) => Promise<unknown>
  readonly exercised: (feature: string) => void
}

/** A hash of the bundles, set by the build: V8 itself compares only the length of the source. */
declare const GANTRY_BUILD: string

const fs = process.getBuiltinModule("node:fs")
const vm = process.getBuiltinModule("node:vm")

/** Beside the bundle, where it is as trusted as the bundle and goes with it; else in the user's own cache folder. */
const cacheFolders = (dist: string): Array<string> => {
  const own = userCacheFolder(process.env)
  return own ? [`${dist}/.code-cache`, own] : [`${dist}/.code-cache`]
}

/** V8 does not check its data, and crashes on a damaged byte. */
const checksum = (data: Buffer): string => String(process.getBuiltinModule("node:zlib").crc32(data))

/** The file is a line with a checksum and the features whose code it holds, then V8's data. */
const read = (
  paths: ReadonlyArray<string>,
): { readonly features: Array<string>; readonly data: Buffer } | undefined => {
  for (const path of paths) {
    try {
      const bytes = fs.readFileSync(path)
      const end = bytes.indexOf("\n")
      const [sum, ...features] = bytes.toString("latin1", 0, end).trim().split(" ")
      const data = bytes.subarray(end + 1)
      if (sum === checksum(data)) return { features, data }
    } catch {
      // The next folder may have it.
    }
  }
  return undefined
}

const write = (paths: ReadonlyArray<string>, features: Iterable<string>, data: () => Buffer): void => {
  for (const path of paths) {
    const temporary = `${path}.${process.pid}`
    try {
      fs.mkdirSync(path.slice(0, path.lastIndexOf("/")), { recursive: true })
      const bytes = data()
      const line = [checksum(bytes), ...features].join(" ")
      // V8 copies data that does not start at a multiple of eight.
      fs.writeFileSync(temporary, `${line.padEnd(line.length | 7)}\n`)
      fs.appendFileSync(temporary, bytes)
      return fs.renameSync(temporary, path)
    } catch {
      if (fs.existsSync(temporary)) fs.unlinkSync(temporary)
    }
  }
}

/** `M` is the type of the module that was bundled. */
export const load = <M>(dist: string, name: string, importModule: Hooks["import"]): M => {
  const filename = `${dist}/${name}`
  const paths = process.env["GANTRY_NO_CODE_CACHE"]
    ? []
    : cacheFolders(dist).map((folder) => `${folder}/${name}-${GANTRY_BUILD}-${process.version}-${process.arch}`)
  const cache = read(paths)
  const script = new vm.Script(fs.readFileSync(filename, "latin1"), {
    filename,
    ...(cache && { cachedData: cache.data }),
  })
  const features = new Set(cache === undefined || script.cachedDataRejected ? [] : cache.features)
  let outdated = false
  // V8 compiles a function when it is first called, so the cache is made at exit, and again after each new feature.
  const exercised = (feature: string): void => {
    if (features.has(feature)) return
    features.add(feature)
    if (!outdated) process.once("exit", () => write(paths, features, () => script.createCachedData()))
    outdated = true
  }
  const module = { exports: {} }
  script.runInThisContext()(module, process.getBuiltinModule, { import: importModule, exercised } satisfies Hooks)
  return module.exports as M
}
