// Gantry's own pipeline: `npm run gantry -- build`, `lint` or `test`.
import { pipeline, task } from "gantry"

const tools = ["package.json", "pnpm-lock.yaml", "tsconfig*.json"]
const sources = [...tools, "packages/*/package.json", "packages/*/src/**", "scripts"]
const env = ["GANTRY_READABLE_BUILD"]

const code = task({
  name: "code",
  commands: {
    build: {
      run: "node scripts/build.js code",
      cache: {
        inputs: sources,
        // Gantry keeps V8's code cache in dist/.code-cache as it runs.
        outputs: ["dist", "!dist/types", "!dist/.code-cache"],
        env,
      },
    },
  },
})

const types = task({
  name: "types",
  commands: { build: { run: "node scripts/build.js types", cache: { inputs: sources, outputs: ["dist/types"], env } } },
})

const schema = task({
  name: "schema",
  commands: {
    build: { run: "node scripts/build.js schema", cache: { inputs: sources, outputs: ["schema.json"], env } },
  },
})

const eslint = task({ name: "eslint", commands: { lint: "eslint ." } })
const prettier = task({ name: "prettier", commands: { lint: "prettier --check ." } })
const tsc = task({ name: "tsc", commands: { lint: "tsc -p tsconfig.json" } })

const vitest = task({
  name: "vitest",
  commands: {
    test: { run: "vitest run", dependencies: [code.command("build"), types.command("build"), schema.command("build")] },
  },
})

export default pipeline([code, types, schema, eslint, prettier, tsc, vitest])
