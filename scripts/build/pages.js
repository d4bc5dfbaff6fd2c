// Builds the scripts and the styles of the graph's and the report's pages, which the renderers hold as text.
import * as esbuild from "esbuild"
import { createHash } from "node:crypto"

const build = async (/** @type {string} */ name) => {
  const { outputFiles } = await esbuild.build({
    entryPoints: [`packages/core/src/render/browser/${name}`],
    tsconfig: "tsconfig.base.json",
    bundle: true,
    minify: !process.env["GANTRY_READABLE_BUILD"],
    target: "es2022",
    format: "iife",
    write: false,
  })
  return outputFiles.map(({ text }) => text).join("")
}

const scriptOf = async (/** @type {string} */ page) => {
  const script = await build(`${page}Page.ts`)
  return { script, digest: createHash("sha256").update(script).digest("base64") }
}

/** The value of `GANTRY_PAGES`, as code. */
export const pages = async () =>
  JSON.stringify({
    styles: await build("pages.css"),
    scripts: { Graph: await scriptOf("Graph"), Report: await scriptOf("Report") },
  })
