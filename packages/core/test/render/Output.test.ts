import { expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { Script } from "gantry/testing"
import { job, play } from "../harness.js"

const bytes = new TextEncoder().encode("né\nend")
const commands = {
  a: [Script.emit(bytes.slice(0, 2)), Effect.sleep(10), Script.emit(bytes.slice(2))],
  b: [Effect.sleep(5), Script.print("between", "stderr")],
}

it.effect.each([
  ["inherit", "né\nend", "between\n"],
  ["prefixed", "a: né\na: end\n", "b: between\n"],
  ["none", "", ""],
])("output %s keeps the streams apart and characters whole", ([output, stdout, stderr]) =>
  Effect.map(play([job("a", "a"), job("b", "b")], { output, machine: { commands } }), (run) =>
    expect([run.output("stdout"), run.output("stderr")]).toEqual([stdout, stderr]),
  ),
)

it.effect("never puts one task's line inside another's", () =>
  Effect.map(play([job("a", "a"), job("b", "b")], { output: "prefixed", machine: { commands } }), (run) =>
    expect(run.output()).toBe("b: between\na: né\na: end\n"),
  ),
)
