// Builds `schema.json`, the JSON Schema of gantry.json, from the Effect Schema that checks that file.
import * as esbuild from "esbuild"
import * as fs from "node:fs"

const ENTRY = `
  import { make } from "effect/JSONSchema"
  import { GantryJson } from "./packages/core/src/workspace/config/Schemas.ts"
  export default make(GantryJson)`

export const buildSchema = async () => {
  const { outputFiles } = await esbuild.build({
    stdin: { contents: ENTRY, resolveDir: "." },
    bundle: true,
    format: "esm",
    minify: true,
    tsconfig: "tsconfig.base.json",
    write: false,
  })
  const source = Buffer.concat(outputFiles.map((file) => file.contents)).toString("base64")
  const { $defs, ...schema } = (await import(`data:text/javascript;base64,${source}`)).default
  // Draft 7 ignores whatever stands beside a $ref, such as the bounds of a port.
  const inline = (/** @type {string} */ _key, /** @type {{ $ref?: string } | null} */ value) =>
    value?.$ref ? { ...$defs[value.$ref.replace("#/$defs/", "")], ...value, $ref: undefined } : value
  // Editors built on VS Code's JSON service read these two.
  const text = JSON.stringify({ ...schema, allowComments: true, allowTrailingCommas: true }, inline, 2)
  fs.writeFileSync("schema.json", `${text}\n`)
}
