import { describe, expect, it } from "vitest"
import { afterHit, ownState, undo, unexplained } from "../../src/cache/UndoLog.js"
import { disk, entry, onDisk, paths } from "./files.js"

const hit = (there, write, remove, left, more = {}) => ({
  key: "key",
  onDisk: disk(there),
  wanted: entry(write),
  write: entry(write),
  remove: disk(remove),
  left: left === "unknown" ? left : entry(left),
  isDamaged: () => false,
  isShared: () => false,
  ...more,
})
const logged = (...args) => ({ log: afterHit(undefined, hit(...args)).log, savedAt: 5 })
const wordsOf = (items) => items.map(({ path, was }) => `${path}:${was}`).join(" ")

describe("a hit", () => {
  it.each([
    ["sets aside what it replaces and removes", hit("a=1 b=1", "a=2", "b=1", ""), "b:aside a:aside", "b a"],
    ["notes what it adds", hit("a=1", "b=1", "", "a=1"), "b:nothing", ""],
    ["notes a folder that it removes", hit("a=1 d/", "", "d/", ""), "d:folder", ""],
    ["notes nothing of a file that the command had left so", hit("b=1", "a=1", "", "a=1 b=1"), "", ""],
    ["turns to the last entry for a deleted file", hit("b=1", "a=2", "", "a=1 b=1"), "a:stored", ""],
    ["and for all, if all were deleted", hit("", "a=1", "", "a=1 b=1"), "b:stored", ""],
    ["keeps what it adds if it cannot know better", hit("", "a=1", "", "unknown"), "", ""],
    ["repairs damage for good", hit("a=x", "a=1", "", "a=1", { isDamaged: () => true }), "", ""],
    ["never takes back a shared path", hit("", "a=1", "", "", { isShared: () => true }), "", ""],
  ])("%s", (_, given, items, aside) => {
    const { log, setAside } = afterHit(undefined, given)
    expect([wordsOf(log.items), setAside.join(" ")]).toEqual([items, aside])
  })

  it.each([
    ["keeps what the first one set aside", onDisk("a=2"), []],
    ["sets aside what was built by hand in between", onDisk("a=2", { mtimeMs: 9 }), ["a"]],
  ])("that follows another %s", (_, file, aside) => {
    expect(afterHit(logged("a=1", "a=2", "", ""), hit([file], "a=3", "", "")).setAside).toEqual(aside)
  })

  it("finds the files that neither a run nor a hit left", () => {
    const saved = logged("b=1", "b=2", "", "")
    expect(paths(unexplained(saved, hit("a=1 b=2 c=x d=x", "a=3 b=3 c=3", "", "a=1 b=1 c=1")))).toBe("c")
  })
})

describe("before the command runs", () => {
  const saved = logged("a=1 b=1 keep=1", "a=2 c=1", "b=1", "")
  const fresh = { mtimeMs: 9, birthtimeMs: 9 }
  it.each([
    ["all is taken back", "a=2 c=1 keep=1", "c a", "a:aside b:aside"],
    ["a file that was written since stays", [onDisk("a=2", fresh), "c=1"], "c", "b:aside"],
    ["so does one that has other content", "a=x c=1", "c", "b:aside"],
    ["a file that was deleted since comes back", "keep=1", "", "a:aside b:aside"],
    ["nothing comes back if all were deleted", "", "", ""],
    ["nor if all were made anew", [onDisk("d/", fresh), onDisk("d/a=2", fresh)], "", ""],
    [
      "a copy with the old times is no new build",
      [onDisk("d/", fresh), onDisk("a=2", { birthtimeMs: 9 })],
      "a",
      "a:aside b:aside",
    ],
  ])("%s", (_, there, removed, back) => {
    const { remove, putBack } = undo(saved, disk(there), () => false)
    expect([paths(remove), wordsOf(putBack)]).toEqual([removed, back])
  })

  const STATE = "x.tsbuildinfo"
  const withState = (more?) => logged(`a=1 ${STATE}=1`, `a=2 ${STATE}=2`, "", "", more)
  it.each([
    ["goes back with the others", withState(), `a=2 ${STATE}=2`, `${STATE} a`],
    ["keeps them if it was written since", withState(), `a=2 ${STATE}=3`, ""],
    ["unless it is another tool's", withState({ ownState: [] }), `a=2 ${STATE}=3`, "a"],
    ["keeps them if it is no longer among the outputs", withState(), "a=2", ""],
    ["or is another command's too", withState({ isShared: (path) => path === STATE }), `a=2 ${STATE}=2`, ""],
    [
      "does not count if the command left it so",
      logged(`a=1 ${STATE}=1`, "a=2", "", `${STATE}=1`, { wanted: entry(`a=2 ${STATE}=1`) }),
      `a=2 ${STATE}=3`,
      "a",
    ],
    ["may have any name where the hit only added", logged("", "a=1 state=1", "", ""), "a=1 state=2", ""],
  ])("a tool's state that came with the hit %s", (_, log, there, removed) => {
    expect(paths(undo(log, disk(there), () => false).remove)).toBe(removed)
  })

  it("an output that is also an input stays", () => {
    expect(paths(undo(saved, disk("a=2 c=1"), (path) => path === "a").remove)).toBe("c")
  })
})

it.each([
  ["is unknown until it writes a file", undefined, "d/", undefined],
  ["is none if it writes only outputs", undefined, "a=1", []],
  ["is one that it writes", [], "a=1 .buildinfo=1", [".buildinfo"]],
  ["stays so through a run that only copies", ["x.tsbuildinfo"], "style=1", ["x.tsbuildinfo"]],
])("a command's own state %s", (_, earlier, written, own) => expect(ownState(earlier, disk(written))).toEqual(own))
