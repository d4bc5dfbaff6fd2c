import { expect, it } from "vitest"
import { leadsToRunner } from "../../src/workspace/scripts/Nested.js"

const having = (name, scripts) => ({
  name,
  folder: name === "//" ? "" : `p/${name}`,
  scripts: new Map(Object.entries(scripts)),
})
const root = having("//", { all: "turbo run build", lint: "turbo run lint" })

const FILES = {
  "p/a/ci.sh": "#!/bin/sh\nset -e\n  turbo build\n",
  "scripts/ci.mjs": "execSync(`pnpm turbo run ${task}`)",
  "p/a/spawn.ts": 'spawnSync("gantry", [task])',
  "p/a/other.js": '// gantry run build calls this.\nconst mode = ["fast", "turbo"]\nexec("next dev --turbo run")',
}

it.each([
  [{ go: "cd ../.. && pnpm exec turbo run build --cwd ." }, true],
  [{ go: 'concurrently "gantry watch build" vite' }, true],
  [{ go: "tsc", prego: "gantry codegen" }, true],
  [{ go: "npm run inner", inner: "dotenv -e .env -- gantry build" }, true],
  [{ go: "pnpm -w all" }, true],
  [{ go: "pnpm lint", lint: "eslint ." }, false],
  [{ go: "yarn again", again: "yarn go" }, false],
  [{ go: "next dev --turbo && echo gantry inner", inner: "gantry build" }, false],
  [{ go: "timeout 5m gantry build" }, true],
  [{ go: "nice -n 5 turbo build" }, true],
  [{ go: "if test -d a; then gantry build; fi" }, true],
  [{ go: "echo web | xargs turbo build -F" }, true],
  [{ go: "bash -e ci.sh" }, true],
  [{ go: "./ci.sh --all" }, true],
  [{ go: "node --no-warnings ../../scripts/ci.mjs" }, true],
  [{ go: "tsx spawn.ts" }, true],
  [{ go: "prettier --check ci.sh" }, false],
  [{ go: "node other.js && node gone.js" }, false],
])("%j starts a run: %s", (scripts, expected) =>
  expect(leadsToRunner(having("a", scripts), root, "go", (path) => FILES[path])).toBe(expected),
)
