import js from "@eslint/js"
import { defineConfig } from "eslint/config"
import { builtinModules } from "node:module"
import ts from "typescript-eslint"
import { importRules } from "./scripts/imports/rules.js"

const barrels = ["effect", "@effect/platform", "@effect/platform-node"].map((name) => ({
  name,
  message: "Import single modules: a barrel costs hundreds of milliseconds at start-up.",
}))

/** @param {Array<string>} group */
const restrict = (group) => ({
  "no-restricted-imports": [
    "error",
    {
      paths: barrels,
      patterns: [{ group, message: "Imports point one way: cli, node, core. Core needs no platform." }],
    },
  ],
})

export default defineConfig(
  { ignores: ["**/dist", "**/.gantry", "**/node_modules"] },
  js.configs.recommended,
  ts.configs.recommended,
  {
    // The type checker knows the globals.
    rules: { "no-undef": "off", eqeqeq: "error" },
  },
  {
    files: ["packages/*/src/**/*.ts"],
    plugins: { imports: importRules(import.meta.dirname) },
    rules: {
      "imports/folder-order": "error",
      "imports/no-cycle": "error",
      "@typescript-eslint/explicit-module-boundary-types": "error",
      "@typescript-eslint/consistent-type-imports": ["error", { disallowTypeAnnotations: false }],
    },
  },
  {
    files: ["packages/core/src/**/*.ts"],
    rules: {
      ...restrict(["node:*", ...builtinModules.map((name) => `/${name}`), "@gantry/node/*", "@gantry/cli/*"]),
      "no-restricted-globals": ["error", "process", "Buffer", "require", "setTimeout", "setInterval", "setImmediate"],
    },
  },
  { files: ["packages/node/src/**/*.ts"], rules: restrict(["@gantry/cli/*"]) },
  { files: ["packages/cli/src/**/*.ts"], rules: restrict(["@gantry/cli/*"]) },
)
