/** Sets up jiti, which evaluates the configs that Node cannot: TypeScript, and those without Gantry beside them. */
import type * as Jiti from "jiti"
import { importBeside } from "../Engines.js"
import * as PromiseApi from "../promise/index.js"

const fs = process.getBuiltinModule("node:fs")
const path = process.getBuiltinModule("node:path")

/** jiti's own fallback is the system's temporary folder, where another user could plant code. */
const cacheFolder = (root: string): string | false => {
  if (fs.existsSync(path.join(root, "node_modules"))) return path.join(root, "node_modules/.cache/jiti")
  const folder = path.join(root, ".gantry/config")
  // jiti's files end in .mjs, and formatters and linters pass over a folder of this name.
  const cache = path.join(folder, "node_modules")
  try {
    if (fs.mkdirSync(cache, { recursive: true }) === undefined) return cache
    fs.writeFileSync(`${folder}/.gitignore`, "*\n")
    // Gantry 0.1.0 left them one level up.
    for (const name of fs.readdirSync(folder)) if (/\.[cm]jsx?$/.test(name)) fs.rmSync(path.join(folder, name))
    return cache
  } catch {
    return false
  }
}

/** Each of Gantry's entry points is that of the running Gantry; `gantry` itself is the code already loaded. */
export const make = async (file: string, dist: string, again = false): Promise<Jiti.Jiti> => {
  const { createJiti } = await importBeside<typeof Jiti>("jiti")
  const entries = ["core", "node", "testing"].map((name) => [`gantry/${name}`, path.join(dist, `effect/${name}.js`)])
  const jiti = createJiti(file, {
    fsCache: cacheFolder(path.dirname(file)),
    alias: Object.fromEntries(entries),
    virtualModules: { __proto__: null, gantry: { ...PromiseApi } },
  })
  // Gantry's own modules and packages stay, since a second copy of Effect would not mix with the first.
  for (const loaded of again ? Object.keys(jiti.cache) : [])
    if (!loaded.startsWith(dist) && !loaded.split(path.sep).includes("node_modules")) delete jiti.cache[loaded]
  return jiti
}
