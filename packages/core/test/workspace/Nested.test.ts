import { expect, it } from "vitest"
import { leadsToRunner } from "../../src/workspace/scripts/Nested.js"

const having = (name, scripts) => ({ name, scripts: new Map(Object.entries(scripts)) })
const root = having("//", { all: "turbo run build", lint: "turbo run lint" })

it.each([
  [{ go: "cd ../.. && pnpm exec turbo run build --cwd ." }, true],
  [{ go: 'concurrently "gantry watch build" vite' }, true],
  [{ go: "tsc", prego: "gantry codegen" }, true],
  [{ go: "npm run inner", inner: "dotenv -e .env -- gantry build" }, true],
  [{ go: "pnpm -w all" }, true],
  [{ go: "pnpm lint", lint: "eslint ." }, false],
  [{ go: "yarn again", again: "yarn go" }, false],
  [{ go: "next dev --turbo && echo gantry inner", inner: "gantry build" }, false],
])("%j starts a run: %s", (scripts, expected) => expect(leadsToRunner(having("a", scripts), root, "go")).toBe(expected))
