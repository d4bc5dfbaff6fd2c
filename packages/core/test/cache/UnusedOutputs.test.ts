import { expect, it } from "vitest"
import { unused } from "../../src/cache/UnusedOutputs.js"
import { disk, paths } from "./files.js"

const gone = (there, written, inputs = "", [name, change] = ["config", "changed"]) => {
  const outputs = disk(there)
  const untouched = new Set(outputs.filter(({ path }) => path !== written))
  const deleted = new Set(["d/x", "d/x.js", "d/x.d.ts", "d/old/a.js", "d/a.f00d.js"])
  return paths(
    unused({ outputs, untouched, deleted, inputs: inputs.split(" "), sinceHit: [{ kind: "file", name, change }] }),
  )
}

it.each([
  ["goes if all else was written", "a=1 d/ d/x=1", "a", "d/x d"],
  ["leaves its folder to what was written", "d/ d/a=1 d/x=1", "d/a", "d/x"],
  ["stays if the command left another output alone", "a=1 b=1 d/ d/x=1", "a", ""],
  ["stays if the command wrote nothing", "d/ d/x=1", "", ""],
  ["stays if the command wrote it", "d/ d/x=1", "d/x", ""],
])("a deleted output that came back %s", (_, there, written, expected) => expect(gone(there, written)).toBe(expected))

it.each([
  ["stays if its source is there", "d/x.d.ts=1 d/x.js=1", "s/a.ts s/x.ts", ""],
  ["stays though a deeper source has the written one's name", "d/x.js=1", "s/0/a.ts s/a.ts s/x.ts", ""],
  ["goes if it only begins like a source", "d/a.f00d.js=1", "s/a.ts", "d/a.f00d.js"],
  ["goes if its source is not", "d/x.js=1", "s/a.ts", "d/x.js"],
  ["goes if its namesake lies elsewhere", "d/x.js=1", "s/a.ts test/x.ts", "d/x.js"],
  ["goes if its namesake is another output's source", "d/old/ d/old/a.js=1", "s/a.ts", "d/old/a.js d/old"],
])("beside d/a.js, which was written, one that came back %s", (_, there, inputs, expected) =>
  expect(gone(`d/ d/a.js=1 ${there}`, "d/a.js", inputs)).toBe(expected),
)

it.each([
  ["goes if only a compiled source has changed since the hit", "s/a.ts s/x.ts", ["s/a.ts", "changed"], "d/x.js"],
  ["or one was removed", "s/a.ts s/x.ts", ["s/y.ts", "removed"], "d/x.js"],
  ["stays, whatever its name, if an input was added", "s/a.ts s/y.ts", ["s/y.ts", "added"], ""],
])("it %s", (_, inputs, difference, expected) =>
  expect(gone("d/ d/a.js=1 d/x.js=1", "d/a.js", inputs, difference)).toBe(expected),
)
