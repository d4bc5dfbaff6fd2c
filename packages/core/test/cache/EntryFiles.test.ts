import { expect, it } from "vitest"
import { describe, untouched } from "../../src/cache/EntryFiles.js"
import { disk, onDisk, paths } from "./files.js"

const other = { name: "other", mode: "build", cwd: "" }

it.each([
  ["the command wrote it", { touched: true, git: "untracked" }, []],
  ["it lay there, and git ignores it", {}, []],
  ["it lay there, and nothing ignores it", { git: "untracked" }, ["found"]],
  ["it lay there, committed", { git: "tracked" }, ["found"]],
  ["an earlier run wrote it", { git: "untracked", earlier: true }, []],
  ["another command declares it, and was idle", { touched: true, others: [other], ran: true }, []],
  ["another command declares it, and ran meanwhile", { touched: true, others: [other], overlapped: true }, ["shared"]],
  ["it lay there after another command ran", { others: [other], ran: true }, ["shared"]],
  ["it lay there, and the other never ran", { others: [other] }, []],
  ["it is its own from an earlier run", { others: [other], ran: true, overlapped: true, earlier: true }, []],
  ["outputs are not restored", { touched: true, restore: false }, ["hollow"]],
])("%s", (_, { touched, earlier, git = "ignored", others = [], overlapped, ran, restore = true }, flags) => {
  const { files, sharers } = describe(disk("a=1"), {
    touched: () => touched,
    writtenEarlier: () => earlier,
    gitStatus: () => git,
    othersAt: () => others,
    overlapped: () => overlapped,
    ranEarlier: () => ran,
    restore,
  })
  expect(["found", "shared", "hollow"].filter((flag) => files[0][flag])).toEqual(flags)
  expect(sharers).toEqual(flags.includes("shared") ? [other] : [])
})

it("takes a file for untouched only with its content, time and inode", () => {
  const after = disk(["a=1", "b=2", onDisk("c=1", { mtimeMs: 2 }), onDisk("d=1", { ino: 2 }), "e=1"])
  expect(paths([...untouched(disk("a=1 b=1 c=1 d=1"), after)])).toBe("a")
})
