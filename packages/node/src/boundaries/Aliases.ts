/** Resolves the `paths` and `baseUrl` of a package's tsconfig.json, and of the projects that it refers to. */
import type { Modules } from "@gantry/core/boundaries/Check.js"
import * as Paths from "@gantry/core/text/Paths.js"
import { decodeFile, orElse } from "@gantry/core/text/Text.js"
import { createPathsMatcher, parseTsconfig } from "get-tsconfig"
import { fromNative } from "../process/System.js"

const fs = process.getBuiltinModule("node:fs")

const ENDINGS = [".ts", ".tsx", ".js", ".jsx", ".d.ts", ".mjs", ".cjs", ".json", ".node"]

/** TypeScript's sources are imported under the names of what they compile to. */
const COMPILED = /\.([cm]?)jsx?$/

const isFile = (path: string): boolean =>
  orElse(() => fs.statSync(path, { throwIfNoEntry: false })?.isFile() === true, false)

const fileAt = (path: string): string | undefined =>
  [
    path,
    ...ENDINGS.map((ending) => path + ending),
    ...[".$1ts", ".$1tsx", ".d.$1ts"].map((ending) => path.replace(COMPILED, ending)),
    ...ENDINGS.map((ending) => `${path}/index${ending}`),
    `${path}/package.json`,
  ].find(isFile)

/** get-tsconfig reads through its cache, and so gets each file as Gantry decodes it: UTF-16 too. */
class DecodedFiles extends Map<string, string> {
  override get(key: string): string | undefined {
    const path = /^readFileSync:(.*):utf8$/s.exec(key)?.[1]
    return path === undefined ? super.get(key) : decodeFile(fs.readFileSync(path))
  }
}

const projectAt = (path: string) => {
  const config = parseTsconfig(path, new DecodedFiles())
  return { folder: Paths.parent(path), config, candidates: createPathsMatcher({ path, config }) }
}

export const aliasesOf: Modules["aliasesOf"] = (folder) => {
  const path = Paths.child(folder, "tsconfig.json")
  if (!isFile(path)) return () => undefined
  const main = projectAt(path)
  const referred = (main.config.references ?? [])
    .map((reference) => Paths.resolve(folder, fromNative(reference.path)))
    .flatMap((target) => [target, `${target}/tsconfig.json`].find(isFile) ?? [])
    .filter((target) => Paths.contains(folder, target))
    .map(projectAt)
  const known = new Map<string, string | undefined>()
  const resolve = (candidate: string): string | undefined => {
    if (!known.has(candidate)) known.set(candidate, fileAt(Paths.normalize(fromNative(candidate))))
    return known.get(candidate)
  }
  return (specifier, from) =>
    [...referred, main]
      .filter((project) => Paths.contains(project.folder, from))
      // A bundler's query, as in `?url`, is no part of the file's name.
      .flatMap((project) => project.candidates?.(specifier.replace(/\?.*/s, "")) ?? [])
      .map(resolve)
      .find((file) => file !== undefined)
}
