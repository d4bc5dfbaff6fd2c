import { dispatch } from "@gantry/cli/commands/Dispatch.js"
import * as Project from "@gantry/cli/commands/Project.js"
import { pipeline, task } from "gantry"
import { expect, onTestFinished, test, vi } from "vitest"

const called = async (line: string, modes: Array<string> | undefined) => {
  const tasks = (modes ?? []).map((mode) => task({ name: "app", commands: { [mode]: "true" } }))
  const found = modes && { _tag: "Code", file: "", root: "", load: async () => pipeline(tasks) }
  const find = vi.spyOn(Project, "find").mockReturnValue(found)
  onTestFinished(() => find.mockRestore())
  let call = ""
  const entry = (name: string, yields: boolean) => ({
    name,
    yields,
    load: async () => ({ flags: [], execute: async ({ args }) => (call = `${name}(${args.positionals})`) }),
  })
  await dispatch(line.split(" "), {}, [entry("run", false), entry("ls", false), entry("why", true)])
  return call
}

test.each([
  ["why app", ["build"], "why(app)"],
  ["why app", undefined, "why(app)"],
  ["why app", ["why"], "run(why,app)"],
  ["why app --builtin", ["why"], "why(app)"],
  ["ls", ["ls"], "ls()"],
  ["run ls", ["ls"], "run(ls)"],
  ["--cwd ls build", ["build"], "run(build)"],
])("%s with the modes %j calls %s", async (line, modes, expected) => {
  expect(await called(line, modes)).toBe(expected)
})

test("--builtin needs a subcommand", async () => {
  await expect(called("--builtin wyh", [])).rejects.toThrow('There is no subcommand "wyh". Did you mean "why"?')
})
