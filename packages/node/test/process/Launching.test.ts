import { type Command, task } from "gantry"
import { describe, expect, it } from "vitest"
import { tempFolder, type Tree } from "../support/Folder.js"
import { dev, start } from "../support/Runs.js"

const tool = (says: string) => `#!/bin/sh\necho ${says}\n`
const ARGS = `#!/bin/sh\nfor word in "$@"; do printf '[%s]' "$word"; done\n`

const outcome = async (command: Command, files: Tree = {}, cwd = ".") => {
  const root = tempFolder({ "node_modules/.bin/args": ARGS, ...files })
  const run = start([task({ name: "t", cwd, commands: { dev: command } })], { cwd: root })
  const { error } = await run.result
  return error?.message.replace(root, "") ?? run.output()
}

describe("a command", () => {
  it.each<[Command, string]>([
    [`args "a b" 'c  d' e\\f ""`, "[a b][c  d][e\\f]"],
    ["args src/**/*.ts", "[src/**/*.ts]"],
    ["args src/*.ts", "[src/a.ts]"],
    [`args "a && b" '$HOME' "*"`, "[a && b][$HOME][*]"],
    ["args a && args b", "[a][b]"],
    ["args a | tr a b", "[b]"],
    ["args a > out; cat out", "[a]"],
    ["WORD=x printenv WORD", "x\n"],
    [{ run: "args $WORD", env: { WORD: "x" } }, "[x]"],
    [{ run: "args a && b", shell: false }, "[a][&&][b]"],
    [["args", "$HOME", "", "a;b"], "[$HOME][][a;b]"],
    [{ run: ["args", "it's", "$HOME"], shell: true }, "[it's][$HOME]"],
  ])("%j gives %j", async (command, output) => {
    expect(await outcome(command, { "src/a.ts": "", "src/deep/b.ts": "" })).toBe(output)
  })

  it("names a program that is missing or cannot be executed", async () => {
    expect(await outcome("no-such-tool")).toMatch(/^\[t\] Failed to start: .*ENOENT.*"no-such-tool" is installed/)
    expect(await outcome("./data", { data: "text" })).toBe("[t] Failed to start: spawn ./data EACCES")
  })

  it("fails, and does not throw, with a NUL in an argument", async () => {
    expect(await outcome(["args", "a\0b"])).toMatch(/^\[t\] Failed to start: /)
  })
})

describe("PATH", () => {
  const files = {
    "node_modules/.bin/near": tool("root"),
    "a/node_modules/.bin/near": tool("between"),
    "a/b/node_modules/.bin/near": "not executable",
  }

  it.each(["near", "near && true"])("finds the nearest executable upward for %j", async (command) => {
    expect(await outcome(command, files, "a/b")).toBe("between\n")
  })

  it("keeps a configured PATH behind the bin folders and before the inherited one", async () => {
    const env = { PATH: tempFolder({ near: tool("configured"), cat: tool("own cat") }) }
    expect(await outcome({ run: "near; cat; uname > /dev/null", env }, files)).toBe("root\nown cat\n")
  })

  it("holds for a teardown, with the command's variables", async () => {
    expect(await outcome({ run: "true", teardown: "args $WORD", env: { WORD: "x" } })).toBe("[x]")
  })
})

describe("envFile", () => {
  const text = '# settings\nexport A=é\n\nB = "two\nlines" # why\nC=file\n'
  const command = { run: 'args "$A" "$B" $C', envFile: ".env", env: { C: "env" } }

  it.each([
    ["UTF-8", text],
    ["a byte-order mark", `\ufeff${text.slice(text.indexOf("export"))}`],
    ["CRLF", text.replaceAll("\n", "\r\n")],
    ["UTF-16LE", Buffer.from(`\ufeff${text}`, "utf16le")],
    ["UTF-16BE", Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ])("reads %s, below env", async (_, content) => {
    expect(await outcome(command, { ".env": content })).toBe("[é][two\nlines][env]")
  })

  it("refuses a value in a legacy code page, by name, and passes over such a comment", async () => {
    expect(await outcome(command, { ".env": Buffer.from(text, "latin1") })).toMatch(/\.env: The value of A .*UTF-8/)
    expect(await outcome(command, { ".env": Buffer.from("# é\nA=a", "latin1") })).toBe("[a][][env]")
  })

  it("warns of a missing file and lets a later file win", async () => {
    const cwd = tempFolder({ one: "A=1", two: "A=2" })
    const run = start([dev("t", { run: "printenv A", envFile: ["one", "none", "two"] })], { cwd })
    await run.result
    expect([run.output(), run.warnings()]).toEqual(["2\n", [`The envFile ${cwd}/none does not exist.`]])
  })
})
