import { expect, it } from "vitest"
import { Disk } from "../../src/testing/Disk.js"
import * as MemoryFiles from "../../src/testing/MemoryFiles.js"
import { readNpmrc } from "../../src/workspace/discovery/Layout.js"
import { digestOf } from "../../src/workspace/lockfiles/LocalFiles.js"

const holding = (contents) => {
  const disk = new Disk()
  for (const [path, content] of Object.entries(contents)) disk.write(path, MemoryFiles.toBytes(content))
  return MemoryFiles.make(disk)
}

it("digests a local dependency around what cannot be read", () => {
  const digest = (text, code = "EACCES") => {
    const files = holding({ "/dep/a.js": text, "/dep/closed/b.js": "", "/dep/closed.txt": "", "/dep/z/c.js": text })
    const closed = (call) => (path) => {
      if (path.includes("closed")) throw Object.assign(new Error("denied"), { code })
      return call(path)
    }
    return digestOf({ ...files, list: closed(files.list), read: closed(files.read) }, "/dep")
  }
  expect(digest("one")).toBe(digest("one"))
  expect(digest("one")).not.toBe(digest("two"))
  expect(() => digest("one", "EIO")).toThrow("denied")
})

it("reads an .npmrc as npm does, and leaves out a value in a legacy code page", () => {
  const text = String.raw`a = "x\ty"
b=one\;two ; why
"c"='three'
flag
list[]=1
list[]=2
name=Jos${"\xe9"}
[section]
inner=1`
  const warnings = []
  const files = holding({ "/.npmrc": Buffer.from(text, "latin1") })
  expect(readNpmrc({ files, warn: (message) => warnings.push(message) }, "/.npmrc")).toEqual({
    a: "x\ty",
    b: "one;two",
    c: "three",
    flag: "true",
    "list[]": "1\n\n2",
  })
  expect(warnings).toEqual([expect.stringMatching(/setting name is not valid text.*UTF-8/)])
})
