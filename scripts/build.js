// Builds `dist` and `schema.json`. With `code`, `types` or `schema` as its argument, it builds only that part.
import { buildCode } from "./build/code.js"
import { copyKoffi } from "./build/koffi.js"
import { buildSchema } from "./build/schema.js"
import { buildTypes } from "./build/types.js"

process.chdir(`${import.meta.dirname}/..`)
const [part] = process.argv.slice(2)
const parts = { code: () => buildCode().then(copyKoffi), types: buildTypes, schema: buildSchema }
await Promise.all(Object.entries(parts).map(([name, build]) => (part ?? name) === name && build()))
