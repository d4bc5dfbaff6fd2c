import { expect, test } from "vitest"
import { withTasks } from "../support/Project.js"

const app = (command: string) => `{ name: "app", commands: { go: ${command}, also: "echo too" } }`

test("explains each miss, and replays the log of a hit", async () => {
  const cached = `{ run: "cp in out; echo made; echo . >> runs", cache: { inputs: ["in"], outputs: ["out"] } }`
  const { run, write, read, has } = withTasks([app(cached)], { in: "1" })
  expect((await run(["go"])).stdout).toContain("app: cache miss: no earlier run\n")
  const { stdout } = await run(["run", "go"])
  expect(stdout).toMatch(/^app: cache hit\napp: made\n\nTasks: {2}1 cached, 1 total\nCache: {2}1 hit of 1.*\nTime: /)
  expect(read("runs")).toBe(".\n")
  write({ in: "2" })
  expect((await run(["go"])).stdout).toContain("app: cache miss: in changed\n")
  await run(["go", "--force"])
  await run(["go", "--cache-dir", "elsewhere"])
  expect([read("runs"), has("elsewhere")]).toEqual([".\n".repeat(4), true])
})

test("a failure shows its task, command, code and last lines", async () => {
  const { stdout, stderr } = await withTasks([app(`"printf 'one\\\\ntwo' >&2; exit 3"`)]).run(["go"])
  expect(stderr).toBe("app: one\napp: two\napp: failed: exit code 3\n")
  expect(stdout).toContain("app failed: exit code 3\n  $ printf 'one\\ntwo' >&2; exit 3\n  | one\n  | two\n")
})

test("shows retries, warnings and failed teardowns", async () => {
  const flaky = `{ run: "test -e seen || { touch seen; exit 2; }", retry: 1, envFile: "absent.env", teardown: "exit 1" }`
  const { code, stdout, stderr } = await withTasks([app(flaky)]).run(["go"])
  expect(stderr).toMatch(/app: warning: .*absent\.env.*\napp: retrying \(attempt 2\).*\napp: teardown failed/)
  expect(stdout).toMatch(/app passed only on a retry[^]*The teardown of app failed/)
  expect(code).toBe(0)
})

test("prefixes name the mode when there are several", async () => {
  const { stdout } = await withTasks([app(`"echo one"`)]).run(["go", "also"])
  expect(stdout).toMatch(/^app#go: one$[^]*^app#also: too$/m)
})

test.each([
  [{}, [], false],
  [{ FORCE_COLOR: "1" }, [], true],
  [{ FORCE_COLOR: "0" }, [], false],
  [{ FORCE_COLOR: "1" }, ["--no-color"], false],
  [{ NO_COLOR: "1" }, ["--color"], true],
])("colours in a pipe with %j and %j: %s", async (env, flags, colored) => {
  const { stdout } = await withTasks([app(`"echo hi"`)]).run(["go", ...flags], { env })
  expect(stdout).toContain(colored ? "\x1b[36mapp:\x1b[0m hi\n" : "app: hi\n")
  expect(stdout.includes("\x1b")).toBe(colored)
})

const FLOOD = `const line = "é€".repeat(40) + "\\n"
process[process.argv[2]].write(line.repeat(20_000))`
const flooding = () =>
  withTasks(
    ["stdout", "stderr"].map((name) => `{ name: "${name}", commands: { go: "node flood.js ${name}" } }`),
    { "flood.js": FLOOD },
  )

test("a slow reader of both streams in one pipe gets every line whole", async () => {
  const { stdout } = await flooding().run(["go"], { shell: `"$@" 2>&1 | dd bs=512 2>/dev/null` })
  for (const name of ["stdout", "stderr"])
    expect(stdout.split("\n").filter((line) => line === `${name}: ${"é€".repeat(40)}`).length).toBe(20_000)
  expect(stdout).toMatch(/Time: .*\n$/)
})

test("the run goes on to its end when the reader leaves", async () => {
  const { run, read } = flooding()
  await run(["go"], { shell: `{ "$@" 2>&1; echo $? > code; } | head -n 1` })
  expect(read("code")).toBe("0\n")
})
