import { dirname } from "node:path"
import { fileURLToPath } from "node:url"
import ts from "typescript"
import { expect, it } from "vitest"

const at = (path: string) => fileURLToPath(new URL(path, import.meta.url))

it("errors and requirements flow through dependencies, artifacts, groups and andThen", () => {
  const base = at("../../../../tsconfig.base.json")
  const { options } = ts.parseJsonConfigFileContent(
    ts.readConfigFile(base, ts.sys.readFile).config,
    ts.sys,
    dirname(base),
  )
  const fixture = at("types.fixture.ts")
  const program = ts.createProgram([fixture], { ...options, noEmit: true })
  const source = program.getSourceFile(fixture)
  const faults = [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)].map(
    ({ start, messageText }) =>
      `line ${source.getLineAndCharacterOfPosition(start).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`,
  )
  expect(faults).toEqual([])
})
