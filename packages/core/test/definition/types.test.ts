import { basename, dirname } from "node:path"
import { fileURLToPath } from "node:url"
import ts from "typescript"
import { expect, it } from "vitest"

const at = (path: string) => fileURLToPath(new URL(path, import.meta.url))

it("infers the errors and requirements of every kind of task, and refuses misspelt fields", () => {
  const base = at("../../../../tsconfig.base.json")
  const { options } = ts.parseJsonConfigFileContent(
    ts.readConfigFile(base, ts.sys.readFile).config,
    ts.sys,
    dirname(base),
  )
  const fixtures = [at("types.fixture.ts"), at("additions.fixture.ts")]
  const program = ts.createProgram(fixtures, { ...options, noEmit: true })
  const faults = fixtures
    .map((fixture) => program.getSourceFile(fixture))
    .flatMap((source) => [...program.getSyntacticDiagnostics(source), ...program.getSemanticDiagnostics(source)])
    .map(
      ({ file, start, messageText }) =>
        `${basename(file.fileName)}:${file.getLineAndCharacterOfPosition(start).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`,
    )
  expect(faults).toEqual([])
})
