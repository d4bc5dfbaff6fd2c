// Reads which of the repository's files a file imports, for the linter and for choosing the quick tests.
import { readFileSync, statSync } from "node:fs"
import { dirname, join } from "node:path"
import ts from "typescript"

/** @type {Record<string, string>} */
const ENTRY_POINTS = {
  gantry: "packages/node/src/promise/index.ts",
  "gantry/core": "packages/core/src/index.ts",
  "gantry/node": "packages/node/src/index.ts",
  "gantry/testing": "packages/core/src/testing/index.ts",
}

/** @param {string} path */
const isFile = (path) => statSync(path, { throwIfNoEntry: false })?.isFile() === true

/**
 * The file that a specifier names; nothing for a package, or for a file that is not there.
 * @param {string} root
 * @param {string} importer
 * @param {string} specifier
 */
export const resolve = (root, importer, specifier) => {
  const inner = ENTRY_POINTS[specifier] ?? specifier.replace(/^@gantry\/(\w+)\//, "packages/$1/src/")
  if (inner === specifier && !specifier.startsWith(".")) return undefined
  const path = join(inner === specifier ? dirname(importer) : root, inner)
  return [path.replace(/\.js$/, ".ts"), path].find(isFile)
}

/**
 * Imports and re-exports: static, dynamic and of types alike.
 * @param {string} root
 * @param {string} file
 * @param {string} text
 */
export const importsIn = (root, file, text) =>
  // TypeScript's quick scan passes over `export * as Name from`.
  ts
    .preProcessFile(text.replace(/^(export (?:type )?\*) as \w+/gm, "$1"))
    .importedFiles.flatMap(({ fileName }) => resolve(root, file, fileName) ?? [])

/** @type {Map<string, { mtimeMs: number | undefined, imports: Array<string> }>} */
const known = new Map()

/**
 * A file is read again only once it has changed, as it may under an editor's linter.
 * @param {string} root
 * @param {string} file
 */
export const importsOf = (root, file) => {
  const mtimeMs = statSync(file, { throwIfNoEntry: false })?.mtimeMs
  if (mtimeMs === undefined) return []
  const entry = known.get(file)
  if (entry?.mtimeMs === mtimeMs) return entry.imports
  const imports = importsIn(root, file, readFileSync(file, "utf8"))
  known.set(file, { mtimeMs, imports })
  return imports
}
