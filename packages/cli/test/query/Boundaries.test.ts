import * as fs from "node:fs"
import { expect, test } from "vitest"
import type { Files } from "../support/Project.js"
import { json, manifest, rootManifest, uses } from "../support/Selection.js"
import { bothAsJson, gantry, turbo } from "../support/Turbo.js"
import { CONFIG, sample } from "./Sample.js"

const WEB = manifest("web", {
  dependencies: { "@s/ui": "*", left: "1" },
  devDependencies: { "@types/typed": "1" },
  peerDependencies: { peer: "1", theme: "*" },
})

/** Both tools must report the same. Gives what each finding is about, sorted. */
const findings = async (files: Files, fields = "message import path start end") => {
  const { root } = sample({ "apps/web/package.json": WEB, ...files })
  const both = await bothAsJson(["query", `{ boundaries { items { ${fields} } } }`], root)
  const [ours, theirs] = [both.gantry, both.turbo].map(({ data }) => data.boundaries.items.map(json).sort())
  expect(ours).toEqual(theirs)
  return ours.map((text) => JSON.parse(text).import).sort()
}

const importing = (...specifiers: Array<string>) => specifiers.map((name) => `import "${name}"\n`).join("")

test("names that a package may not import", async () => {
  const allowed = "web/x @s/ui/y left peer fs fs/promises node:test bun bun:test vscode virtual:x #x $lib/x /x q?raw"
  const source = `// ü\r\n${importing(...allowed.split(" "), "core", "tool", "theme", "@no/such/file", "~/x", "fs/none")}`
  expect(await findings({ "apps/web/a.ts": source })).toEqual(["@no/such", "core", "fs", "theme", "tool", "~"])
})

test("the forms of an import, and those of types", async () => {
  expect(
    await findings({
      "apps/web/a.tsx": `import a from "a"; export * from "b"; export { c } from "c"; const { d } = require("d")
        export const E = () => <p onClick={() => import("e")}>import "text"</p>
        require("statement"); function f() { const g = require("inner") }; type H = import("type").H
        import type { I } from "typed"; export type * from "typed/ok"; import { type J } from "typed/j"`,
      "apps/web/b.cjs": `const f = require("f"); with (f) {}; return`,
      "apps/web/c.ts": `import "g"; @x export class C { constructor(@y z) {} }; const n = <number>m`,
      "apps/web/d.d.ts": `import "h"; export const i: number; declare module "m" { import "ambient" }`,
    }),
  ).toEqual([..."abcdefgh", "typed/j"])
})

test("paths and aliases that leave the package", async () => {
  const paths = { "~/*": ["none/*", "src/*"], "@out/*": ["../../libs/core/*"], "@s/ui": ["../../libs/ui/package.json"] }
  const inside = [
    "..",
    "./none",
    "../../web/x",
    "../../../node_modules/x",
    "~/page",
    "~/page.js?url",
    "src/page",
    "@s/ui",
  ]
  expect(
    await findings({
      "apps/web/base.json": json({ compilerOptions: { baseUrl: ".", paths } }),
      "apps/web/tsconfig.json": `// Comments\n{ "extends": "./base.json", }`,
      "apps/web/src/a.ts": importing(...inside, "../..", "../../web-two/x", "@out/index", "@out/none"),
      "apps/docs/tsconfig.json": json({ files: [], references: [{ path: "./tsconfig.app.json" }] }),
      "apps/docs/tsconfig.app.json": json({ compilerOptions: { paths: { self: ["./a.ts"] } } }),
      "apps/docs/a.ts": importing("self"),
    }),
  ).toEqual(["../..", "../../web-two/x", "@out/index", "@out/none"])
})

test("the files that are checked, and implicit dependencies", async () => {
  expect(
    await findings({
      ".gitignore": ".turbo\n.gantry\nbuilt\n",
      "turbo.json": json({ ...CONFIG, boundaries: { implicitDependencies: ["everywhere"] } }),
      "apps/web/turbo.json": json({ extends: ["//"], boundaries: { implicitDependencies: ["here"] } }),
      "apps/web/a.mjs": importing("everywhere", "here"),
      "apps/docs/.hidden/a.jsx": importing("everywhere", "here"),
      "libs/ui/kit/a.js": importing("of-kit"),
      ...Object.fromEntries(
        ["built/a.js", "a.mts", "a.vue", "nested/a.js", "node_modules/a/a.js", "../../root.js"].map((name) => [
          `apps/web/${name}`,
          importing("unseen"),
        ]),
      ),
      "apps/web/nested/package.json": "{}",
    }),
  ).toEqual(["here", "of-kit"])
})

test("ignore comments", async () => {
  const cases = [
    `// @boundaries-ignore why\nimport {\n  a } from "a"`,
    `// @boundaries-ignore why\n// and more\nconst b = require("b")`,
    `const c = /* @boundaries-ignore why */ import("c")`,
    `// @boundaries-ignore\nimport "no-reason"`,
    `// @boundaries-ignore why\n\nimport "too-far"`,
    `// see @boundaries-ignore why\nimport "mentioned"`,
    `import "after" // @boundaries-ignore why`,
  ]
  expect(await findings({ "apps/web/a.ts": cases.join("\n\n\n") })).toEqual([
    "after",
    "mentioned",
    "no-reason",
    "too-far",
  ])
})

test("rules for tags, and a package's own", async () => {
  const tags = {
    public: { dependencies: { deny: ["internal"] } },
    internal: { dependents: { allow: ["site", "@s/ui"] } },
    kit: {},
  }
  expect(
    await findings(
      {
        "package.json": rootManifest(uses("kit")),
        "turbo.json": json({ ...CONFIG, boundaries: { tags } }),
        "libs/core/turbo.json": json({ extends: ["//"], tags: ["internal"] }),
        "libs/ui/kit/turbo.json": json({ extends: ["//"], boundaries: { tags: {} } }),
        "apps/docs/turbo.json": json({
          extends: ["//"],
          tags: ["site"],
          boundaries: { dependencies: { allow: ["internal", "theme"], deny: ["theme"] } },
        }),
      },
      "message import reason",
    ),
  ).toEqual(["core", "kit", null, null, "theme", "web"])
})

test("the command prints Turborepo's lines, and finds cycles whatever the filter", async () => {
  const { root, write } = sample({ "apps/docs/a.js": importing("undeclared") })
  const both = async (...args: Array<string>) => {
    const [ours, theirs] = await Promise.all([gantry, turbo].map((tool) => tool(["boundaries", ...args], root)))
    expect([ours!.code, ours!.stdout]).toEqual([theirs!.code, theirs!.stdout])
    return ours!
  }
  expect(await both()).toMatchObject({
    code: 1,
    stdout: "Checking packages...\nChecked 3 files in 6 packages, 1 issue found\n",
    stderr: expect.stringContaining("apps/docs/a.js:1:8: cannot import package `undeclared`"),
  })
  expect(await both("-F", "web")).toMatchObject({ code: 0, stderr: "" })
  write({ "libs/core/package.json": manifest("core", uses("web")) })
  expect((await both("-F", "kit")).stderr).toContain(
    "Circular package dependency detected: @s/ui -> core -> web -> @s/ui",
  )
})

test("--ignore=all adds comments that both tools heed, and changes nothing else", async () => {
  const before = '#!/usr/bin/env node\r\nimport a from "a"\r\nconst t = `\r\n${await import("b")}`\r\n'
  const { root, path, read, write } = sample({ "apps/web/a.js": before })
  fs.chmodSync(path("apps/web/a.js"), 0o755)
  const { mode } = fs.statSync(path("apps/web/a.js"))
  expect(await gantry(["boundaries", "--ignore=all", "--reason", "for now"], root)).toMatchObject({
    code: 0,
    stderr: "",
  })
  expect(read("apps/web/a.js")).toBe(
    before
      .replace("import a", "// @boundaries-ignore for now\r\n$&")
      .replace("await ", "$&/* @boundaries-ignore for now */ "),
  )
  expect(fs.statSync(path("apps/web/a.js")).mode).toBe(mode)
  expect((await turbo(["boundaries"], root)).code).toBe(0)

  const legacy = Buffer.from('// ü\nimport "c"', "latin1")
  write({ "apps/web/legacy.js": legacy })
  const refused = await gantry(["boundaries", "--ignore=all"], root)
  expect(refused).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("legacy.js is left as it is: it is not UTF-8"),
  })
  expect(fs.readFileSync(path("apps/web/legacy.js"))).toEqual(legacy)
})

test("files as people save them are read, and those that cannot be are named", async () => {
  const utf16 = (text: string) => Buffer.from(`\ufeff${text}`, "utf16le")
  const { root, write } = sample()
  write({
    "apps/web/tsconfig.json": utf16(json({ compilerOptions: { paths: { page: ["./src/page.js"] } } })),
    "apps/web/wide.ts": utf16(importing("page", "wide")),
    "apps/web/broken.js": "\nlet = = 1",
    "apps/web/huge.js": " ".repeat(11 << 20),
    "apps/docs/tsconfig.json": json({ extends: "uninstalled/base.json" }),
    "apps/docs/a.js": importing("fs"),
  })
  const { stdout, stderr } = await gantry(["boundaries"], root)
  expect(stdout).toContain("2 issues found")
  expect(stderr).toContain("apps/web/wide.ts:2:8: cannot import package `wide`")
  expect(stderr).toContain("apps/web/broken.js:2:7: failed to parse file")
  expect(stderr).toContain("warning: apps/web/huge.js is not checked")
  expect(stderr).toContain("warning: apps/docs/tsconfig.json cannot be read")
})

test("a mistake in the flags or the rules is an error", async () => {
  const { root } = sample({ "libs/core/gantry.json": json({ boundaries: { dependents: { dney: ["web"] } } }) })
  const mistakes = {
    "-F core": 'libs/core/gantry.json:1:30: There is no key "dney". Did you mean "deny"?',
    "-F wbe": 'Did you mean "web"?',
    web: "Name a package with --filter",
    "--ignore": "needs a terminal",
    "--reason=x": "--reason needs --ignore",
    "--ignore=all --reason=*/x": "--reason takes one line",
  }
  const ends = await Promise.all(Object.keys(mistakes).map((line) => gantry(["boundaries", ...line.split(" ")], root)))
  expect(ends).toMatchObject(
    Object.values(mistakes).map((text) => ({ code: 1, stderr: expect.stringContaining(text) })),
  )
})
