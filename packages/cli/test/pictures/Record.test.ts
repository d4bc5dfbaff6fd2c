import { expect, test } from "vitest"
import { RunRecorder } from "../../../core/src/events/RunRecorder.js"
import { LogTail, MAX_LOG_BYTES } from "../../../core/src/events/LogTail.js"
import { criticalPath } from "../../../core/src/render/report/CriticalPath.js"
import { BUILD, manifest, monorepo } from "../support/Monorepo.js"
import { config, withTasks } from "../support/Project.js"

const RECORD = ".gantry/last-run/record"

test("the record hides from git, holds no variable's value, and leaves a hit's log in the store", async () => {
  const p = monorepo({ tasks: { build: { ...BUILD, env: ["KEY"] } } })
  p.commit()
  for (const KEY of ["first-secret", "second-secret", "second-secret"]) {
    await p.ran("build", { env: { KEY } })
    expect(p.read(RECORD)).not.toContain("secret")
  }
  expect(p.git("status", "--porcelain").toString()).toBe("")
  expect(p.read(RECORD)).not.toContain("built lib")
  const page = async () => p.read((await p.run(["report"])).stdout.trim().slice(p.root.length))
  expect(await page()).toContain("built lib")
  await p.run(["cache", "clean"])
  expect(await page()).toContain("Its log is gone")
})

test("logs are bounded in total, and a failure keeps more", async () => {
  const p = withTasks([], {
    "gantry.config.mjs": config(`export default pipeline(Array.from({ length: 100 }, (_, at) => task({
      name: "t" + at,
      commands: { build: async ({ log }) => { log("x".repeat(200_000) + "end"); if (at === 99) throw new Error("no") } },
    })))`),
  })
  await p.run(["build", "--output-logs=none", "--continue"])
  const { tasks } = JSON.parse(p.read(RECORD))
  expect(p.read(RECORD).length).toBeLessThan(8.3 * 2 ** 20)
  expect(tasks.every(({ log, cutBytes }) => log.endsWith("end\n") && log.length + cutBytes === 200_004)).toBe(true)
  expect(tasks.find(({ name }) => name === "t99").log).toHaveLength(MAX_LOG_BYTES)
})

test("a task that is run again shows only its last turn", () => {
  const task = { id: "a" }
  const nodes = [{ task, work: { _tag: "Command" }, dependencies: [], groups: [] }]
  const recorder = new RunRecorder({ root: "/", modes: [], nodes }, () => "a", "cache")
  const turn = (text: string, end: object) => [
    { _tag: "TaskQueued", task },
    { _tag: "TaskOutput", task, bytes: Buffer.from(text) },
    { ...end, task },
  ]
  const events = [
    ...turn("old", { _tag: "TaskFailed", reason: "exit", exitCode: 1 }),
    ...turn("new", { _tag: "TaskCompleted" }),
    { _tag: "RunFinished", result: { error: null, stats: { status: "success" } } },
  ]
  events.forEach((event, time) => recorder.notify({ ...event, time }))
  expect(recorder.record.tasks).toEqual([
    { name: "a", kind: "Command", status: "passed", dependencies: [], queued: 3, ended: 5, log: "new" },
  ])
})

test("a log is cut between characters", () => {
  const tail = new LogTail()
  tail.append(Buffer.from("€€€"))
  expect(tail.read(5)).toEqual({ log: "€", cutBytes: 6 })
})

test("a dry run leaves no record, and a run passes where none can be written", async () => {
  const p = withTasks([`{ name: "a", commands: { build: "true" } }`])
  await p.run(["build", "--dry"])
  expect((await p.run(["report"])).stderr).toContain("No run is recorded")
  p.write({ ".gantry/last-run": "a file" })
  expect(await p.run(["build"])).toMatchObject({ code: 0, stderr: "" })
})

test.each(['{"version":1,"tas', '{"version":2}'])("the record %s is refused", async (text) => {
  const { code, stderr } = await withTasks([], { [RECORD]: text }).run(["report"])
  expect(code).toBe(1)
  expect(stderr).toContain("is damaged, or from another version")
})

test("a task named report wins over the subcommand", async () => {
  const p = monorepo({ tasks: { report: {} } }, manifest("lib", { report: "echo mine >> ../../ran" }))
  expect(await p.ran("report")).toEqual(["mine"])
  expect(await p.ran("--builtin report r.html")).toEqual([])
  expect(p.read("r.html")).toContain("lib:report")
})

const command = (dependencies: Array<number>, ended: number, more = {}) =>
  ({ name: "", kind: "Command", status: "passed", dependencies, ended, ...more }) as const

test("the critical path counts a service until it is ready, and passes through groups", () => {
  const tasks = [
    command([], 100, { ready: 5 }),
    command([], 20),
    command([0, 1], 50, { kind: "Group", members: [3, 4] }),
    command([], 50, { groups: [2] }),
    command([], 30, { groups: [2] }),
    command([2], 90),
  ]
  expect(criticalPath(tasks)).toEqual([1, 3, 5])
})

test("the critical path of a failed run ends at the failure", () => {
  const tasks = [command([], 5), command([0], 9, { status: "failed" }), command([], 12, { status: "stopped" })]
  expect(criticalPath(tasks)).toEqual([0, 1])
})
