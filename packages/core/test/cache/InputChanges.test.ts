import { describe, expect, it } from "vitest"
import * as Fingerprint from "../../src/cache/Fingerprint.js"
import { compare, judge, keysOf, NONE } from "../../src/cache/InputChanges.js"
import { digestOfInputs } from "../../src/files/Digests.js"
import * as hashing from "../../src/testing/MemoryFiles.js"
import { disk, onDisk } from "./files.js"

const fingerprint = (notes) => {
  const files = disk(notes)
  const seen = { files, count: files.length, digest: digestOfInputs(hashing, files), notes: [], unmatched: [] }
  return Fingerprint.make(hashing, { settings: [], values: [], dependencies: [], sets: [{ input: {}, seen }] })
}
const keyOf = (notes) => fingerprint(notes).key
const compared = (before, after) =>
  compare(hashing, fingerprint(before), fingerprint(after), {
    isOwnOutput: (path) => path.startsWith("out"),
    cameDuringRun: ({ path }) => path === "temp",
  })

describe("inputs before and after a command", () => {
  it.each([
    ["are the same", "a=1", "a=1", {}],
    ["have other content", "a=1", "a=2", { changed: "a changed" }],
    ["lack a file", "a=1 b=1", "a=1", { changed: "b removed" }],
    ["lack a file that came during the run", "a=1 temp=1", "a=1", {}],
    ["have one more", "a=1", "a=1 b=1", { added: ["b"] }],
    ["have one more in a folder that was empty", "d/", "d/b=1", { added: ["d/b"] }],
    ["have a file written again", "a=1", [onDisk("a=1", { ctimeMs: 2 })], { rewritten: ["a"] }],
    ["differ only in its outputs", "out1=1", "out1=2 out2=1", {}],
  ])("%s", (_, before, after, expected) =>
    expect(compared(before, after)).toMatchObject({ ...NONE, changed: undefined, ...expected }),
  )

  it.each([
    ["a stray file is in no key", "a=1", "a=1 b=1", [], ["a=1"]],
    ["nor is a temporary one", "a=1 temp=1", "a=1", [], ["a=1"]],
    ["outputs that it creates give a second key", "a=1", "a=1 out=1", [], ["a=1", "a=1 out=1"]],
    ["so do those that it created earlier", "out=1", "out=2", ["out"], ["out=1", "out=2"]],
    ["a source that it rewrites does not", "out=1", "out=2", [], ["out=1"]],
  ])("%s", (_, before, after, created, keys) =>
    expect(keysOf(compared(before, after), created).keys).toEqual(keys.map(keyOf)),
  )
})

it.each([
  [{}, true, "Store"],
  [{ changed: "a changed" }, false, "Discard"],
  [{ rewritten: ["a"] }, true, "Discard"],
  [{ rewritten: ["a"] }, false, "Store"],
  [{ rewritten: ["generated"], added: ["generated"] }, true, "Store"],
  [{ added: ["a"] }, true, "StoreIfGone"],
  [{ added: ["a"] }, false, "Store"],
  [{ suspected: ["generated"] }, false, "StoreIfGone"],
  [{ added: ["early"] }, false, "StoreIfGone"],
  [{ rewritten: ["early"] }, false, "Store"],
])("judges %j, where a person may edit: %s", (changes, personMayEdit, verdict) =>
  expect(
    judge(
      { ...NONE, ...changes },
      { personMayEdit, personAdded: (path) => path === "early", isToolWrite: (path) => path === "generated" },
    )._tag,
  ).toBe(verdict),
)
