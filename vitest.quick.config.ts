/** `npm run test:quick`: the tests that cannot start a process, since nothing that they import can. */
import { readdirSync, readFileSync } from "node:fs"
import { availableParallelism } from "node:os"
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

const mocksModules = (test: string): boolean => /\bvi\.(mock|doMock)\(/.test(readFileSync(join(root, test), "utf8"))

export default defineConfig({
  test: {
    projects: [
      project(
        "quick",
        tests.filter((test) => !mocksModules(test)),
      ),
      // A mock does not reach a module that is loaded already, and this pool gives each file its own.
      project("quick, isolated", tests.filter(mocksModules), "threads"),
    ],
    // Loading Effect and the engine afresh for each file would take as long as the tests.
    poolOptions: { forks: { isolate: false } },
    maxWorkers: Math.max(2, availableParallelism() - 1),
  },
})
