import { ESLint, Linter } from "eslint"
import * as fs from "node:fs"
import { join } from "node:path"
import { fileURLToPath } from "node:url"
import ts from "typescript-eslint"
import { expect, test } from "vitest"
import { tempFolder } from "../packages/node/test/support/Folder.js"
import { importRules } from "../scripts/imports/rules.js"

const lint = (root: string, file: string) =>
  new Linter({ cwd: root })
    .verify(
      fs.readFileSync(join(root, file), "utf8"),
      {
        files: ["**/*.ts"],
        languageOptions: { parser: ts.parser },
        plugins: { imports: importRules(root) },
        rules: { "imports/folder-order": "error", "imports/no-cycle": "error" },
      },
      join(root, file),
    )
    .map(({ message }) => message)

const core = (path: string) => `packages/core/src/${path}.ts`

test.each([
  ["run", "cache", true],
  ["cache", "run", false],
  ["text", "definition", false],
  ["run", "workers", false],
  ["workers", "remote", true],
  ["remote", "workers", false],
  ["watch", "workspace", true],
  ["audit", "workspace", true],
  ["workspace", "watch", false],
  ["render", "api", false],
  ["testing", "api", true],
  ["api", "testing", false],
])("%s importing %s is allowed: %s", (from, to, allowed) => {
  const root = tempFolder({ [core(`${from}/A`)]: `import type { B } from "../${to}/B.js"`, [core(`${to}/B`)]: "" })
  expect(lint(root, core(`${from}/A`))).toEqual(
    allowed ? [] : [expect.stringContaining(`"${from}" must not import "${to}"`)],
  )
})

test("a new folder of core must be given its place", () => {
  expect(lint(tempFolder({ [core("utils/A")]: "" }), core("utils/A"))).toEqual([expect.stringContaining("no place")])
})

test.each([
  'import { x } from "@"',
  'import type { X } from "@"',
  'export * from "@"',
  'export * as X from "@"',
  'export type * as X from "@"',
  'export type { X } from "@"',
  'const load = () => import("@")',
  'type X = import("@").X',
  'type X = typeof import("@")',
])("a cycle is found through %s", (form) => {
  const [a, b, c] = ["packages/cli/src/A.ts", "packages/cli/src/B.ts", "packages/node/src/C.ts"]
  const root = tempFolder({
    [a]: form.replace("@", "./B.js"),
    [b]: form.replace("@", "@gantry/node/C.js"),
    [c]: form.replace("@", "@gantry/cli/A.js"),
  })
  expect(lint(root, a)).toEqual([`This import closes a cycle: ${[a, b, c, a].join(" → ")}`])
  fs.writeFileSync(join(root, c), "")
  fs.utimesSync(join(root, c), 1, 1)
  expect(lint(root, a)).toEqual([])
})

test("the repository's config turns both rules on", async () => {
  const eslint = new ESLint({ cwd: fileURLToPath(new URL("..", import.meta.url)) })
  const [{ messages }] = await eslint.lintText('export * from "../plan/Plan.js"\nexport * from "../index.js"\n', {
    filePath: core("text/Text"),
  })
  expect(new Set(messages.map(({ ruleId }) => ruleId))).toEqual(new Set(["imports/folder-order", "imports/no-cycle"]))
})
