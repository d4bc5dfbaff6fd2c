import { parse } from "dotenv"
import { Effect, FastCheck } from "effect"
import { expect, it } from "vitest"
import { configured } from "../../src/files/EnvFiles.js"
import { Disk } from "../../src/testing/Disk.js"
import * as MemoryFiles from "../../src/testing/MemoryFiles.js"

const read = (content, change = (files) => files) => {
  const disk = new Disk()
  disk.write("/.env", MemoryFiles.toBytes(content))
  const spec = { files: ["/.env"], variables: {} }
  return Effect.runPromise(configured(spec, change(MemoryFiles.make(disk)), () => {}))
}

it.each([
  ["A=1\n# no\n\nexport B = two words # why", { A: "1", B: "two words" }],
  [`A="x # y\\nz" # why\nB='\\n'\nC=`, { A: "x # y\nz", B: "\\n", C: "" }],
  ['KEY="one\nB=two"\nC=$KEY', { KEY: "one\nB=two", C: "$KEY" }],
  ['A="open\nnot an assignment\nB=a=b\nB=c=d', { A: '"open', B: "c=d" }],
  [
    `A="{"a":"b"}"\nB='it's'\nC="{\n \\"a\\": \\"b\\"\n}"\n`,
    { A: '{"a":"b"}', B: "it's", C: '{\n \\"a\\": \\"b\\"\n}' },
  ],
])("reads the dotenv text %j", async (text, variables) => expect(await read(text)).toEqual(variables))

it("reads any lines as dotenv does by default", async () => {
  const piece = FastCheck.constantFrom("\nA=", "\nexport B = ", "\nC: ", ..."\"\"''`# \\nx=")
  const text = FastCheck.array(piece, { maxLength: 14 }).map((pieces) => `Z=${pieces.join("")}`)
  await FastCheck.assert(
    FastCheck.asyncProperty(text, async (each) => void expect(await read(each)).toEqual(parse(each))),
    { seed: 1, numRuns: 1000 },
  )
})

it("names a value in a legacy code page, and passes over such a comment", async () => {
  await expect(read(Buffer.from("NAME=Jos\xe9\n", "latin1"))).rejects.toThrow(/NAME is not valid text.*UTF-8/)
  expect(await read(Buffer.from("# Jos\xe9\nA=1\n", "latin1"))).toEqual({ A: "1" })
})

it("refuses a file past 10 MB without reading it", async () => {
  const huge = (files) => ({
    statTarget: (path) => ({ ...files.statTarget(path), size: 600 << 20 }),
    read: () => expect.unreachable(),
  })
  await expect(read("", huge)).rejects.toThrow("600 MB, and a dotenv file may have 10 MB")
})
