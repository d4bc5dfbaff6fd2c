import { fileURLToPath } from "node:url"
import type { TestProjectConfiguration } from "vitest/config"

const at = (path: string): string => fileURLToPath(new URL(path, import.meta.url))

/** Tests import the sources. Those that start a process of their own use the build in `dist`. */
const alias = [
  { find: /^@gantry\/(core|node|cli)\/(.*)\.js$/, replacement: at("packages/$1/src/$2.ts") },
  { find: /^gantry$/, replacement: at("packages/node/src/promise/index.ts") },
  { find: /^gantry\/(core|node)$/, replacement: at("packages/$1/src/index.ts") },
  { find: /^gantry\/testing$/, replacement: at("packages/core/src/testing/index.ts") },
]

export const project = (name: string, include: Array<string>, pool = "forks"): TestProjectConfiguration => ({
  resolve: { alias },
  // A deadline only catches a hang. No test measures time.
  test: { name, include, pool, exclude: ["**/node_modules/**"], testTimeout: 120_000, hookTimeout: 120_000 },
})

export default [
  project("core", ["packages/core/test/**/*.test.ts"]),
  project("node", ["packages/node/test/**/*.test.ts"]),
  project("cli", ["packages/cli/test/**/*.test.ts"]),
  project("examples", ["examples/**/*.test.ts"]),
  project("package", ["test/**/*.test.ts"]),
]
