import { expect, test } from "vitest"
import { trace } from "../../../core/src/render/Trace.js"
import { monorepo } from "../support/Monorepo.js"
import { withTasks } from "../support/Project.js"

const spansOf = (text: string) => JSON.parse(text).traceEvents.filter(({ ph }) => ph === "X")
const namesOf = (text: string) => spansOf(text).map(({ name }) => name)

test("spans on one lane never overlap, and lanes are used again", () => {
  const tasks = Array.from({ length: 300 }, (_, at) => {
    const [started, ended] = [at >> 1, (at >> 1) + (at % 7)]
    return {
      name: "t",
      kind: "Command",
      status: "passed",
      dependencies: [],
      queued: 0,
      checked: at >> 3,
      started,
      ended,
    }
  })
  const spans = spansOf(trace({ tasks, durationMs: 200 }, false))
  const ends = new Map()
  for (const { tid, ts, dur } of spans.toSorted((a, b) => a.ts - b.ts)) {
    expect(ts).toBeGreaterThanOrEqual(ends.get(tid) ?? 0)
    ends.set(tid, ts + dur)
  }
  expect(new Set(spans.map(({ cat }) => cat))).toEqual(new Set(["run", "cache", "wait"]))
  expect(new Set(spans.filter(({ cat }) => cat === "run").map(({ tid }) => tid)).size).toBeLessThan(10)
})

test("a workspace's profile has its tasks and cache work, and the anonymous one no name", async () => {
  const p = monorepo()
  await p.ran()
  p.write({ "packages/app/src/a.txt": "new" })
  await p.ran("build --profile p.json --anon-profile")
  expect(namesOf(p.read("p.json"))).toEqual(expect.arrayContaining(["app:build", "lib:build (cache)"]))
  expect(p.read("p.json")).toContain("a.txt changed")
  expect(namesOf(p.read("anon-profile.json"))).toHaveLength(namesOf(p.read("p.json")).length)
  expect(p.read("anon-profile.json")).not.toMatch(/app|lib|build|a\.txt/)
})

test("it is written after a failure, and one that cannot be written keeps the exit code", async () => {
  const p = withTasks([`{ name: "a", commands: { build: "sh -c 'exit 3'" } }`])
  const { code, stderr } = await p.run(["build", "--profile=p.json", "--anon-profile=p.json/no"])
  expect(code).toBe(3)
  expect(stderr).toContain("warning: Cannot write")
  expect(spansOf(p.read("p.json")).find(({ name }) => name === "a").args.status).toBe("failed")
})

test("it is written after Ctrl-C, with the teardown", async () => {
  const p = withTasks([`{ name: "a", commands: { dev: { run: "echo $((40+2)) up; sleep 999", teardown: "true" } } }`])
  const run = p.start(["dev", "--profile=p.json"])
  await run.printed("42 up")
  run.child.kill("SIGINT")
  expect((await run.ended).code).toBe(130)
  expect(namesOf(p.read("p.json"))).toEqual(expect.arrayContaining(["a", "a (teardown)"]))
})
