/** Finds the files that a config in code is made of: itself, and what it imports by a relative path. */
import { decodeFile } from "@gantry/core/text/Text.js"
import * as NodeFiles from "../files/NodeFiles.js"
import { fromNative } from "../process/System.js"

const path = process.getBuiltinModule("node:path")

const IMPORT = /\b(?:from|import|require)\s*\(?\s*["'](\.\.?\/[^"'\n]*)["']/g
const ENDINGS = ["", ".ts", ".mts", ".js", ".mjs", ".json", "/index.ts", "/index.js"]

const read = (file: string): Uint8Array | undefined => {
  try {
    return NodeFiles.service.read(file)
  } catch {
    return undefined
  }
}

/** By absolute path. A file that an import could mean, and that is not there, has no digest. */
export const digestsOf = (config: string): Map<string, string | undefined> => {
  const found = new Map<string, string | undefined>([[fromNative(config), undefined]])
  for (const file of found.keys()) {
    const bytes = read(file)
    if (bytes === undefined) continue
    found.set(file, NodeFiles.service.digestOf(bytes))
    for (const [, specifier = ""] of decodeFile(bytes).matchAll(IMPORT)) {
      const target = fromNative(path.resolve(path.dirname(file), specifier))
      for (const meant of [...ENDINGS.map((ending) => target + ending), target.replace(/js$/, "ts")])
        if (!found.has(meant)) found.set(meant, undefined)
    }
  }
  return found
}
