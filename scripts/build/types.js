// Builds the declarations in `dist/types`, with the packages' names for each other turned into relative paths.
import { spawn } from "node:child_process"
import { once } from "node:events"
import * as fs from "node:fs"
import { createRequire } from "node:module"
import { dirname, relative } from "node:path"

const OUT = "dist/types"
const FOR_REQUIRE = "dist/cjs/types"

export const buildTypes = async () => {
  fs.rmSync(OUT, { recursive: true, force: true })
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc")
  const [code] = await once(
    spawn(process.execPath, [tsc, "-p", "tsconfig.build.json"], { stdio: ["ignore", 2, 2] }),
    "exit",
  )
  if (code !== 0) throw new Error("tsc could not build the declarations.")
  for (const name of fs
    .readdirSync(OUT, { recursive: true, encoding: "utf8" })
    .filter((path) => path.endsWith(".d.ts"))) {
    const path = `${OUT}/${name}`
    const to = (/** @type {string} */ folder) => relative(dirname(path), `${OUT}/${folder}/src`).replaceAll("\\", "/")
    const text = fs
      .readFileSync(path, "utf8")
      .replace(/"@gantry\/(\w+)\//g, (_, folder) => `"./${to(folder)}/`)
      .replace(/^import .* from "node:/gm, "// @ts-ignore A project without @types/node gets `any` for these.\n$&")
    fs.writeFileSync(path, text)
  }
  // The same again where TypeScript takes them for CommonJS, so that it lets a CommonJS project import them.
  fs.rmSync(FOR_REQUIRE, { recursive: true, force: true })
  fs.cpSync(OUT, FOR_REQUIRE, { recursive: true })
}
