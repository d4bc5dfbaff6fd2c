// Builds `dist/pictures`: the code that draws graphs and reports, and what its pages hold.
import * as esbuild from "esbuild"

const SOURCE = "packages/cli/src/pictures"

export const pictures = (/** @type {esbuild.BuildOptions & { metafile: true, write: false }} */ common) => {
  const shared = { ...common, outdir: "dist/pictures", minify: !process.env["GANTRY_READABLE_BUILD"] }
  return [
    esbuild.build({ ...shared, entryPoints: [`${SOURCE}/main.ts`], format: "esm" }),
    esbuild.build({
      ...shared,
      entryPoints: ["GraphPage.ts", "ReportPage.ts", "pages.css"].map((name) => `${SOURCE}/browser/${name}`),
      platform: "browser",
      target: "es2022",
      format: "iife",
    }),
  ]
}
