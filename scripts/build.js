// Builds `dist`. With `code` or `types` as its argument, it builds only that part.
import { buildCode } from "./build/code.js"
import { buildTypes } from "./build/types.js"

process.chdir(`${import.meta.dirname}/..`)
const [part] = process.argv.slice(2)
await Promise.all([part !== "types" && buildCode(), part !== "code" && buildTypes()])
