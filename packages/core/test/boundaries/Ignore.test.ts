import { expect, test } from "vitest"
import { silence } from "../../src/boundaries/Ignore.js"
import { importsIn } from "../../src/boundaries/Syntax.js"

const imports = (text: string) => {
  const parsed = importsIn({ name: "a.tsx", text })
  return parsed._tag === "Imports" ? parsed.imports : expect.fail(parsed.why)
}

test.each([
  ['import "a"', '// @boundaries-ignore why\nimport "a"'],
  ['\ufeffimport "a"\r\n', '\ufeff// @boundaries-ignore why\r\nimport "a"\r\n'],
  ['\ufeff#!/bin/node\nimport "a"', '\ufeff#!/bin/node\n// @boundaries-ignore why\nimport "a"'],
  ['f(\n\timport("a"))', 'f(\n\t// @boundaries-ignore why\n\timport("a"))'],
  ['const a = require("a"), b = require("b")', '// @boundaries-ignore why\nconst a = require("a"), b = require("b")'],
  ['<p>\n  text {import("a")}</p>', '<p>\n  text {/* @boundaries-ignore why */ import("a")}</p>'],
  ['/*\n*/ import "a"', '/*\n*/ /* @boundaries-ignore why */ import "a"'],
  ['() => { return import("a") }', '() => { return /* @boundaries-ignore why */ import("a") }'],
])("%j keeps its meaning, and is silenced", (before, after) => {
  const silences = imports(before).map(({ anchor }) => ({ anchor, reason: "why" }))
  expect(silence(before, silences)).toBe(after)
  expect(imports(after).map(({ specifier, ignoredFor }) => [specifier, ignoredFor])).toEqual(
    imports(before).map(({ specifier }) => [specifier, " why"]),
  )
})

test("code that is nested past the parser's stack is unparsable, and no crash", () => {
  expect(importsIn({ name: "a.js", text: "(".repeat(100_000) })._tag).toBe("Unparsable")
})
