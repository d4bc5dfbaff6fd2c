import * as fs from "node:fs"
import { expect, test } from "vitest"
import { eventsOf } from "../support/Bin.js"
import { manifest, monorepo } from "../support/Monorepo.js"
import { withTasks } from "../support/Project.js"
import { gantry, turbo } from "../support/Turbo.js"

const PRINT = String.raw`process.stdout.write('out \x1b[31mred\x1b[0m\n\nout "ü"\r\nout last')`

const printing = (code = PRINT, task: object = {}) =>
  monorepo(
    { tasks: { build: task } },
    {
      ...manifest("lib", { build: "node print.js" }),
      "packages/lib/print.js": code,
      ".npmrc": "update-notifier=false\n",
    },
  )

const lines = (records) => records.map(({ source, level, text }) => `${source} ${level} ${text}`)
const printed = (records) => lines(records.filter(({ text }) => text.startsWith("out ")))
const OUT = ["out red", 'out "ü"', "out last"].map((text) => `lib#build stdout ${text}`)

test("--json gives Turborepo's records, on a run and on a hit", async () => {
  const { root } = printing()
  for (const verdict of ["cache miss", "cache hit"]) {
    const start = Date.now()
    const args = ["run", "build", "-F", "lib", "--json", "--summarize"]
    const [ours, theirs] = (await Promise.all([gantry(args, root), turbo(args, root)])).map(eventsOf)
    expect([printed(ours), printed(theirs)]).toEqual([OUT, OUT])
    for (const records of [ours!, theirs!]) {
      expect(lines(records)).toContainEqual(expect.stringContaining(`lib#build stdout ${verdict}`))
      expect(lines(records)).toContainEqual(expect.stringMatching(/^turbo info +Tasks: /))
      for (const record of records) expect(Object.keys(record)).toEqual(["source", "level", "timestamp", "text"])
      expect(Math.abs(records[0].timestamp - start)).toBeLessThan(3_600_000)
    }
  }
})

test("a failure keeps its exit code, and errors-only keeps each line's task", async () => {
  const { run } = printing("console.log('out said'); console.error('out wrong'); process.exitCode = 3")
  const ended = await run(["build", "--json", "--continue", "--output-logs=errors-only", "--log-order=grouped"])
  expect(ended).toMatchObject({ code: 3, stderr: "" })
  expect(printed(eventsOf(ended)).sort()).toEqual(["lib#build stderr out wrong", "lib#build stdout out said"])
  expect(new Set(eventsOf(ended).map(({ source }) => source))).toEqual(new Set(["lib#build", "turbo"]))
  expect(await run(["build", "--json", "--events"])).toMatchObject({ code: 1, stdout: "" })
})

test("a pipeline's records name its tasks, and what it prints itself stays out of them", async () => {
  const { run } = withTasks([`{ name: "a", commands: { build: "echo out one" } }, console.log("stray")`])
  const ended = await run(["build", "--json"])
  expect(printed(eventsOf(ended))).toEqual(["a stdout out one"])
  expect(ended.stderr).toBe("stray\n")
})

test("--log-file writes a private array beside the usual output, where Turborepo does", async () => {
  for (const tool of [gantry, turbo]) {
    const { root, read, path } = printing()
    expect((await tool(["run", "build", "-F", "lib", "--log-file", "logs/a.json"], root)).stdout).toContain(
      "lib:build: out",
    )
    expect(printed(JSON.parse(read("logs/a.json")))).toEqual(OUT)
    if (process.platform !== "win32") expect(fs.statSync(path("logs/a.json")).mode & 0o777).toBe(0o600)
    await tool(["run", "build", "-F", "lib"], root, { TURBO_LOG_FILE: "1" })
    const [name] = fs.readdirSync(path(".turbo/logs"))
    expect(name).toMatch(/^\d{13}\.json$/)
    expect(printed(JSON.parse(read(`.turbo/logs/${name}`)))).toEqual(OUT)
  }
})

test("the file is a whole array while the run goes on", async () => {
  const { start, read } = printing("console.log('out up'); setInterval(() => {}, 1000)", {
    persistent: true,
    cache: false,
  })
  const running = start(["build", "-F", "lib", "--log-file=a.json"])
  await running.printed("out up")
  await expect.poll(() => printed(JSON.parse(read("a.json")))).toEqual(["lib#build stdout out up"])
  running.child.kill("SIGTERM")
  await running.ended
  expect(lines(JSON.parse(read("a.json"))).at(-1)).toMatch(/^turbo info /)
})

test("a file outside the root, or one that cannot be written, is a warning", async () => {
  const { run, path } = printing()
  const outside = await run(["build", "-F", "lib", "--log-file=../elsewhere.json"])
  expect(outside).toMatchObject({ code: 0, stderr: expect.stringContaining("would lie outside") })
  expect(fs.readdirSync(path(".turbo/logs"))).toHaveLength(1)
  const folder = await run(["build", "-F", "lib", "--log-file=packages"])
  expect(folder).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/^gantry: warning: .* cannot be written.*\n$/),
  })
})
