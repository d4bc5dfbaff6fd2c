import * as Exit from "effect/Exit"
import * as FiberId from "effect/FiberId"
import { expect, it } from "vitest"
import { isOver, outcomeOf, turnOf } from "../../src/run/Decisions.js"

it.each([
  [false, undefined, "begin"],
  [true, undefined, "dispose first"],
  [true, { interruptible: true }, "dispose first"],
  [true, { interruptible: false }, "keep serving"],
])("a turn with an instance (%s) and the service %j: %s", (instance, service, step) =>
  expect(turnOf(instance, service)).toBe(step),
)

it.each([
  [{}, {}, false],
  [{}, { allFinished: true }, true],
  [{ hold: true }, { allFinished: true }, false],
  [{ hold: true }, { allFinished: true, failed: true }, true],
  [{ lasting: true }, { allFinished: true, failed: true }, false],
  [{ lasting: true }, { leaving: true }, true],
])("a run with %j at %j is over: %s", (options, now, over) => expect(Boolean(isOver(options, now))).toBe(over))

const stopped = Exit.interrupt(FiberId.none)

it.each([
  ["ran", { exit: Exit.succeed("ran") }, false, "Completed", "TaskCompleted"],
  ["hit", { exit: Exit.succeed("cached") }, false, "Skipped", "TaskSkipped"],
  ["failed", { exit: Exit.fail({}) }, false, "Failed", undefined],
  ["died", { exit: Exit.die("defect") }, false, "Failed", undefined],
  ["was stopped as it failed", { exit: stopped, failure: {} }, true, "Failed", undefined],
  ["was stopped as unused", { exit: stopped, started: true }, true, "Completed", "TaskCompleted"],
  ["was stopped", { exit: stopped, started: true }, false, "Unfinished", "TaskAborted"],
  ["was stopped before it started", { exit: stopped }, false, "Unfinished", undefined],
])("a command that %s", (_, end, unused, tag, event) => {
  const outcome = outcomeOf({ name: "a" }, end, unused)
  expect([outcome._tag, outcome.event?._tag]).toEqual([tag, event])
})
