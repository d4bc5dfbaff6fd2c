/** `npm run test:quick`: the tests that cannot start a process, since nothing that they import can. */
import { readdirSync, readFileSync } from "node:fs"
import { join, relative, sep } from "node:path"
import { fileURLToPath } from "node:url"
import { defineConfig } from "vitest/config"
import { importsIn } from "./scripts/imports/graph.js"
import { project } from "./vitest.workspace.js"

const root = fileURLToPath(new URL(".", import.meta.url))

const STARTS_PROCESSES = /"(node:child_process|@lydell\/node-pty)/
const TYPE_IMPORT = /^import type [^"]*"[^"]*"/gm

const modules = new Map<string, { readonly spawns: boolean; readonly imports: ReadonlyArray<string> }>()

const isQuick = (test: string): boolean => {
  const reached = new Set([test])
  for (const file of reached) {
    if (!modules.has(file)) {
      const text = readFileSync(file, "utf8").replace(TYPE_IMPORT, "")
      modules.set(file, { spawns: STARTS_PROCESSES.test(text), imports: importsIn(root, file, text) })
    }
    const { spawns, imports } = modules.get(file)!
    if (spawns) return false
    for (const next of imports) reached.add(next)
  }
  return true
}

const tests = ["packages/core/test", "packages/node/test", "packages/cli/test", "test"]
  .flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true, encoding: "utf8" }).map((file) => join(root, folder, file)),
  )
  .filter((file) => file.endsWith(".test.ts") && isQuick(file))
  .map((file) => relative(root, file).replaceAll(sep, "/"))

export default defineConfig({ test: { projects: [project("quick", ...tests)] } })
