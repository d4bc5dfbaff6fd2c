import { expect, onTestFinished, test } from "vitest"
import { eventsOf } from "../support/Bin.js"
import { config, project, withTasks } from "../support/Project.js"

const app = (command: string) => `{ name: "app", commands: { go: ${command} } }`

test.each([
  [`"exit 7"`, 7, "exit code 7"],
  [`"kill -KILL $$"`, 137, "killed by SIGKILL"],
  [`async () => { throw new Error("boom") }`, 1, "boom"],
  [`"no-such-program"`, 1, "Failed to start"],
  [`{ run: "sleep 600", completedTimeout: 1 }`, 1, "Task did not complete within 1ms"],
])("%s exits with %i", async (command, expected, cause) => {
  const { code, stdout } = await withTasks([app(command)]).run(["go"])
  expect([code, stdout]).toEqual([expected, expect.stringContaining(`\napp failed: ${cause}`)])
})

test("a group passes on its member's code, and the summary names only the member", async () => {
  const body = `export default pipeline([pipeline([task(${app(`"exit 5"`)})]).toTask({ name: "web" })])`
  const { code, stdout } = await project({ "gantry.config.ts": config(body) }).run(["go"])
  expect([code, stdout.match(/^\S+ failed:/gm)]).toEqual([5, ["web:app failed:"]])
  expect(stdout).toContain("Tasks:  1 failed, 1 total")
})

test("a missing folder is named, with the remedy", async () => {
  const { run, path } = withTasks([`{ name: "app", cwd: "gone", commands: { go: "true" } }`])
  const { code, stdout } = await run(["go"])
  expect([code, stdout]).toEqual([1, expect.stringContaining(path("gone"))])
  expect(stdout).toContain("correct the task's cwd")
})

test("--continue goes on after a failure, and --concurrency holds", async () => {
  const { run } = withTasks([app(`"exit 4"`), `{ name: "next", commands: { go: "exit 9" } }`])
  expect((await run(["go", "--concurrency=1"])).stdout).toContain("1 failed, 1 not run, 2 total")
  const events = await run(["go", "--concurrency=1", "--continue", "--events"])
  const tags = eventsOf(events).filter(({ _tag }) => _tag === "TaskStarted" || _tag === "TaskFailed")
  expect(tags.map(({ _tag }) => _tag)).toEqual(["TaskStarted", "TaskFailed", "TaskStarted", "TaskFailed"])
  expect(events.code).toBe(4)
})

test("--strict fails a task that lacks the mode", async () => {
  const { run } = withTasks([app(`"true"`), `{ name: "other", commands: { build: "true" } }`])
  expect((await run(["go"])).code).toBe(0)
  expect(await run(["go", "--strict"])).toMatchObject({ code: 1, stdout: expect.stringContaining("other failed") })
})

test("--resource sizes a pool", async () => {
  const { run } = withTasks([app(`{ run: "true", resources: { db: 2 } }`)])
  expect((await run(["go"])).stderr).toContain('Needs 2 of the resource "db"')
  expect((await run(["go", "--resource", "db=2"])).code).toBe(0)
})

test.each([
  ["SIGINT", 130],
  ["SIGTERM", 143],
  ["SIGHUP", 129],
] as const)("%s stops a service, tears it down and exits with %i", async (signal, expected) => {
  const { start, read } = withTasks([
    app(`{ run: "echo $$ > pid; echo up; exec sleep 600", readyWhen: /^up/m, teardown: "echo cleaned" }`),
  ])
  const { child, printed, ended } = start(["go"])
  await printed("app: ready in")
  child.kill(signal)
  const { code, stdout } = await ended
  expect(code).toBe(expected)
  expect(stdout).toContain("app: stopped\napp: tearing down\napp: cleaned\napp: torn down\n")
  expect(() => process.kill(Number(read("pid")), 0)).toThrow("ESRCH")
})

test("a second Ctrl-C ends the grace period", async () => {
  const stubborn = `{ run: "trap '' TERM; echo up; sleep 600", readyWhen: /^up/m, stopTimeout: "1 hour" }`
  const { child, printed, ended } = withTasks([app(stubborn)]).start(["go"])
  await printed("app: ready in")
  child.kill("SIGINT")
  await printed("Press Ctrl-C again")
  // One that follows the first at once counts as its echo.
  const pressing = setInterval(() => child.kill("SIGINT"), 150)
  onTestFinished(() => clearInterval(pressing))
  await printed("Tasks:  1 stopped")
  expect((await ended).stdout).toContain("Received SIGINT")
})

test("an error that a function task throws from a callback still leads to teardown", async () => {
  const stray = `() => new Promise(() => setTimeout(() => { throw new Error("stray") }))`
  const { run } = withTasks([app(`{ run: ${stray}, stopTimeout: 1, teardown: "echo cleaned" }`)])
  const { code, stdout } = await run(["go"])
  expect([code, stdout]).toEqual([1, expect.stringMatching(/app: cleaned[^]*Ended: .*stray/)])
})

test("exits although the config left a timer open", async () => {
  const body = `setInterval(() => {}, 1000)\nexport default pipeline([task(${app(`"true"`)})])`
  const { run } = project({ "gantry.config.ts": config(body) })
  expect([(await run(["go"])).code, (await run(["ls"])).code]).toEqual([0, 0])
})
