// Gathers the licences of the packages whose code ends up in `dist`.
import * as fs from "node:fs"

export const licenses = (/** @type {ReadonlyArray<import("esbuild").Metafile>} */ metafiles) => {
  const inputs = metafiles.flatMap((metafile) =>
    Object.values(metafile.outputs).flatMap((output) => Object.keys(output.inputs)),
  )
  const folders = new Set(inputs.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []))
  return [...folders]
    .map((folder) => {
      const { name, version, license } = JSON.parse(fs.readFileSync(`${folder}/package.json`, "utf8"))
      const file = fs.readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry))
      return `${name} ${version} (${license})\n\n${file ? fs.readFileSync(`${folder}/${file}`, "utf8").trim() : ""}\n`
    })
    .sort()
    .join(`\n${"-".repeat(80)}\n\n`)
}
