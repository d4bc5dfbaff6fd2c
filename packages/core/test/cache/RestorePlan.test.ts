import { expect, it } from "vitest"
import { compare, plan } from "../../src/cache/RestorePlan.js"
import { disk, entry, inEntry, onDisk, paths } from "./files.js"

const decide = (
  wanted,
  found,
  { git = "ignored", claimed = false, origin, here = false, sharers = [shared, shared], ...policy },
) => {
  const there = disk(found)
  const facts = {
    gitStatus: () => git,
    kindAt: (path) => there.find((file) => file.path === path)?.kind,
    isDeclared: (path) => path !== "undeclared",
    isShared: () => claimed,
    originOf: (path) => (path === "d/mine" ? undefined : origin),
    writtenHere: () => here,
    listedBySharer: (at) => sharers[at],
  }
  const made = plan(compare(entry(wanted), there), facts, { restore: true, clean: false, exact: false, ...policy })
  return made._tag === "MustRun" ? made.reason : `write [${paths(made.write)}] remove [${paths(made.remove)}]`
}

const found = inEntry("a=1", { found: true })
const shared = inEntry("a=1", { shared: [0, 1] })
const OVERWRITE = "write [a] remove []"
const LEFT_OVER = "output b is left over from another run"

it.each([
  ["nothing differs", "a=1", "a=1", {}, "write [] remove []"],
  ["a file is missing", "a=1 b=1", "b=1", {}, OVERWRITE],
  ["a committed file is missing", "a=1", "", { git: "tracked" }, OVERWRITE],
  ["a file lost its executable bit", [inEntry("a=1", { mode: 0o755 })], "a=1", {}, OVERWRITE],
  ["only the group's bits differ", "a=1", [onDisk("a=1", { mode: 0o664 })], {}, "write [] remove []"],
  ["an ignored file differs", "a=1", "a=2", {}, OVERWRITE],
  ["an ignored file that an older release only found differs", [found], "a=2", {}, OVERWRITE],
  ["a committed file differs", "a=1", "a=2", { git: "tracked", here: true }, "output a changed"],
  ["an unignored file that no run wrote here differs", "a=1", "a=2", { git: "untracked" }, "output a changed"],
  ["an unignored file that a run wrote here differs", "a=1", "a=2", { git: "untracked", here: true }, OVERWRITE],
  ["an unignored file is another run's", "a=1", "a=2", { git: "untracked", origin: "written" }, OVERWRITE],
  ["a found file differs", [found], "a=2", { git: "untracked", here: true }, "output a changed"],
  ["a found file alone is missing", [found, "b=1"], "b=1", { git: "untracked" }, "output a is missing"],
  ["a found file is missing with all others", [found], "", { git: "untracked" }, OVERWRITE],
  ["the same, for a command that cleans", [found], "", { git: "untracked", clean: true }, "output a is missing"],
  ["the entry lacks the bytes", [inEntry("a=1", { hollow: true })], "", {}, "output a is missing"],
  ["a shared path differs", "a=1", "a=2", { claimed: true }, "output a changed, and another command claims it too"],
  ["its own file in a shared path is missing", "a=1", "", { claimed: true, sharers: [] }, OVERWRITE],
  ["either may have written a missing file", [shared], "", { claimed: true }, OVERWRITE],
  [
    "and the other has changed since",
    [shared],
    "",
    { claimed: true, sharers: [] },
    "output a is missing, and another command claims it too",
  ],
  ["one of two others has it for its own", [shared], "", { sharers: [undefined, inEntry("a=1")] }, OVERWRITE],
  [
    "one of two others saw something else",
    [shared],
    "",
    { sharers: [shared, inEntry("a=2")] },
    "output a is missing, and another command claims it too",
  ],
  ["another run left a file", "a=1", "a=1 b=1", { origin: "recoverable" }, "write [] remove [b]"],
  ["which cannot be brought back", "a=1", "a=1 b=1", { origin: "written" }, LEFT_OVER],
  ["which is committed", "a=1", "a=1 b=1", { origin: "recoverable", git: "tracked" }, LEFT_OVER],
  ["in a shared path", "a=1", "a=1 b=1", { origin: "recoverable", claimed: true }, LEFT_OVER],
  ["under restore: false", "a=1", "a=1 b=1", { origin: "recoverable", restore: false }, LEFT_OVER],
  ["no run left a file", "a=1", "a=1 b=1", {}, "write [] remove []"],
  ["the same, where outputs must be exact", "a=1", "a=1 b=1", { exact: true }, "no run wrote the output b"],
  ["a leftover folder", "", "d/ d/x=1", { origin: "recoverable" }, "write [] remove [d/x d]"],
  ["one that holds a person's file", "", "d/ d/mine=1 d/x=1", { origin: "recoverable" }, "write [] remove [d/x]"],
  ["a folder in a file's place", "d=1", "d/ d/mine=1", {}, "the folder d is in the way of an output"],
  ["a file in a folder's place", "d/ d/x=1", "d=1", {}, "d is in the way of an output"],
  ["a link in a folder's place", "d/x=1", "d->elsewhere", {}, "output d/x lies behind the link d"],
  ["a path that climbs", "../a=1", "", {}, "../a is not among the outputs"],
  ["a path that is not declared", "undeclared=1", "", {}, "undeclared is not among the outputs"],
])("%s", (_, wanted, there, facts, expected) => expect(decide(wanted, there, facts)).toBe(expected))
