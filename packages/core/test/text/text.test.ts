import * as CommandLine from "@gantry/core/text/CommandLine.js"
import * as Paths from "@gantry/core/text/Paths.js"
import { nearest } from "@gantry/core/text/Suggest.js"
import { decodeFile, messageOf, stripEscapes } from "@gantry/core/text/Text.js"
import { matcher } from "@gantry/core/text/Wildcards.js"
import { posix } from "node:path"
import { describe, expect, it } from "vitest"

describe("command lines", () => {
  it.each(["a && b", "a | b", "a > f", "a; b", "a $X", "a `b`", "K=v a", "rm *.js", "cd x", "(a)"])(
    "%j needs a shell",
    (line) => expect(CommandLine.split(line).needsShell).toBe(true),
  )

  it.each([
    ["eslint src/**/*.ts", ["eslint", "src/**/*.ts"]],
    [`  a 'b && c'  "*.js" --k=v`, ["a", "b && c", "*.js", "--k=v"]],
    [`a "" b\\c x"y z"`, ["a", "b\\c", "xy z"]],
  ])("%j is spawned directly", (line, words) =>
    expect(CommandLine.split(line)).toEqual({ words, needsShell: false, unclosedQuote: false }),
  )

  it("quotes any word for a shell", () => {
    expect(["a", "", "$x y", "it's"].map(CommandLine.quote)).toEqual(["a", "''", "'$x y'", "'it'\\''s'"])
  })
})

it("computes paths as Node does", () => {
  const paths = ["/", "/a", "/a/b", "/ab", "/a/b/c", "/x/y"]
  for (const from of paths) {
    expect(Paths.parent(from)).toBe(posix.dirname(from))
    for (const to of paths) {
      expect(Paths.relative(from, to)).toBe(posix.relative(from, to))
      expect(Paths.contains(from, to)).toBe(!posix.relative(from, to).startsWith(".."))
    }
    for (const path of ["", ".", "..", "../../..", "a//b/", "./a/../b", "/z/.", "..a", "a\\b"])
      expect(Paths.resolve(from, path)).toBe(posix.resolve(from, path))
  }
})

it("reads a file however it was saved", () => {
  const utf16 = (text) => Buffer.from(text, "utf16le")
  const text = "A=é\r\nB=2\r"
  const saved = [Buffer.from(`\uFEFF${text}`), utf16(text), utf16(`\uFEFF${text}`), utf16(`\uFEFF${text}`).swap16()]
  for (const bytes of saved) expect(decodeFile(bytes)).toBe("A=é\nB=2\n")
})

it("strips colours, cursor movement and links", () => {
  expect(stripEscapes("\x1b[1;32ma\x1b[2K\x1b]8;;file:///x\x07b\x1b]8;;\x1b\\")).toBe("ab")
})

it("words anything that is thrown", () => {
  const thrown = [new Error("a"), new TypeError(), { _tag: "T" }, { a: 1 }, null, { big: 1n }]
  expect(thrown.map(messageOf)).toEqual(["a", "TypeError", "T", '{"a":1}', "null", "an object without a message"])
})

it("suggests only a near name", () => {
  const suggestions = ["biuld", "TEST", "deploy"].map((name) => nearest(name, ["build", "test", "dev"]))
  expect(suggestions).toEqual(["build", "test", undefined])
})

it("matches wildcards, with exclusions anywhere in the list", () => {
  const names = ["A_1", "A_SECRET", "a_1", "b.c", "bxc", "*", "!x"]
  expect(names.filter(matcher(["!*SECRET", "A_*", "b.c", "\\*", "\\!x"]))).toEqual(["A_1", "b.c", "*", "!x"])
  expect(names.filter(matcher(["a_1"], true))).toEqual(["A_1", "a_1"])
})
