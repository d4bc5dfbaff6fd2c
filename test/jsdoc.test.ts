/** The public API documents itself, and its examples and those of the Effect manual compile. */
import { readFileSync } from "node:fs"
import { join } from "node:path"
import ts from "typescript"
import { expect, it } from "vitest"

const root = join(import.meta.dirname, "..")
const ENTRIES = ["core/src/index.ts", "core/src/testing/index.ts", "node/src/index.ts", "node/src/promise/index.ts"]
const DOCUMENTED = [
  "core/src/api/Task.ts",
  "core/src/api/Pipeline.ts",
  "core/src/api/Workspace.ts",
  "core/src/api/Metrics.ts",
  "core/src/testing/TestGantry.ts",
  "node/src/NodeGantry.ts",
  "node/src/promise/index.ts",
]
const PAGES = ["docs/reference/effect-api.md", "docs/reference/testing.md"]

const blocksIn = (text: string) => Array.from(text.matchAll(/^```ts\n([^]*?)^```/gm), (match) => match[1])
const read = (path: string) => readFileSync(join(root, path), "utf8")

const examples = new Map(
  [...DOCUMENTED.map((file) => `packages/${file}`), ...PAGES].flatMap((file) =>
    blocksIn(read(file).replace(/^ \* ?/gm, "")).map((code, at) => [
      join(root, `${file.replace(/\W/g, "-")}-${at + 1}.ts`),
      code,
    ]),
  ),
)

const { options } = ts.parseJsonConfigFileContent(JSON.parse(read("tsconfig.base.json")), ts.sys, root)
const host = ts.createCompilerHost(options)
host.readFile = (path) => examples.get(path) ?? ts.sys.readFile(path)
const entries = ENTRIES.map((entry) => join(root, "packages", entry))
const program = ts.createProgram([...entries, ...examples.keys()], { ...options, noEmit: true }, host)

it("has a comment on every export", () => {
  const checker = program.getTypeChecker()
  const bare = (module: ts.Symbol, prefix: string): Array<string> =>
    checker.getExportsOfModule(module).flatMap((exported) => {
      const symbol = exported.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(exported) : exported
      const name = prefix + exported.name
      if (symbol.flags & ts.SymbolFlags.ValueModule) return bare(symbol, `${name}.`)
      return symbol.getDocumentationComment(checker).length === 0 ? [name] : []
    })
  expect(entries.flatMap((entry) => bare(checker.getSymbolAtLocation(program.getSourceFile(entry)), ""))).toEqual([])
})

it("has examples that compile", () => {
  const faults = [...examples.keys()]
    .map((path) => program.getSourceFile(path))
    .flatMap((source) => [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)])
    .map(({ file, messageText }) => `${file.fileName}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`)
  expect(examples.size).toBeGreaterThan(15)
  expect(faults).toEqual([])
})

it("has a guide whose code is the example's", () => {
  const squeeze = (code: string) => code.replace(/\s+/g, "")
  const example = squeeze(
    ["pipeline", "main", "LocalRegistry", "pipeline.test", "release.test"]
      .map((name) => read(`examples/effect-app/${name}.ts`))
      .join(""),
  )
  const blocks = blocksIn(read("docs/guides/effect.md"))
  expect(blocks.length).toBeGreaterThan(5)
  expect(blocks.filter((block) => !example.includes(squeeze(block)))).toEqual([])
})
