import { expect, test } from "vitest"
import { BUILD, manifest, monorepo } from "../support/Monorepo.js"

const GITHUB = { env: { GITHUB_ACTIONS: "true" } }
const tasksPart = (stdout: string) => stdout.slice(0, stdout.indexOf("\nTasks:"))

test("--output-logs and outputLogs choose what is shown", async () => {
  const { run } = monorepo({ tasks: { build: { ...BUILD, outputLogs: "new-only" } } })
  const shown = async (...flags: Array<string>) => tasksPart((await run(["lib#build", ...flags])).stdout)
  expect(await shown()).toContain("lib:build: built lib\n")
  expect(await shown()).toMatch(/^lib:build: cache hit \(\w{32}\)\n$/)
  expect(await shown("--output-logs=full", "--log-prefix=none")).toBe("cache hit\nbuilt lib\n")
  expect(await shown("--output-logs=hash-only", "--force")).not.toContain(": built lib")
  expect(await shown("--output-logs=none", "--force")).toBe("")
  expect(await shown("--output-logs=errors-only", "--force")).toBe("")
})

test("errors-only shows all that a failed task wrote", async () => {
  const { run } = monorepo(undefined, manifest("app", { build: "seq 100; exit 3" }))
  const { stdout } = await run(["build", "--output-logs=errors-only"])
  expect(stdout).toContain("app:build: 1\n")
  expect(stdout).not.toContain("lib:build")
})

test("grouped output stays together and whole, however large", async () => {
  const meets = (own: string, other: string) =>
    `seq 100000; touch ../../${own}; until [ -e ../../${other} ]; do sleep 0.02; done; seq 100001 200000`
  const { run } = monorepo(
    { tasks: { build: {} } },
    { ...manifest("lib", { build: meets("l", "a") }), ...manifest("app", { build: meets("a", "l") }) },
  )
  const { stdout } = await run(["build"], { env: { TURBO_LOG_ORDER: "grouped" } })
  for (const name of ["lib", "app"]) {
    const block = Array.from({ length: 200_000 }, (_, at) => `${name}:build: ${at + 1}\n`).join("")
    expect(stdout.includes(block)).toBe(true)
  }
})

test("under GitHub Actions a task is one group, which its text cannot end, and a failure stays open", async () => {
  const { run } = monorepo(undefined, {
    ...manifest("lib", { build: "cat text >&2" }),
    ...manifest("app", { build: "echo broken; exit 3" }),
    "packages/lib/text":
      "::endgroup::\n  ::GROUP::x\na\r::stop-commands::t\nb ##[endgroup]\n::warning::kept\nstd::group::x",
  })
  const { stdout } = await run(["build"], GITHUB)
  expect(stdout.split(/[\r\n]/).filter((line) => /^\s*::|##\[/.test(line))).toEqual([
    "::group::lib:build",
    "::warning::kept",
    "::endgroup::",
    "::error::app:build failed: exit code 3",
  ])
  expect(stdout).toContain("\nstd::group::x\n")
  expect(stdout).toMatch(/::endgroup::\napp:build\n.*\n.*\nbroken\n/)
  expect((await run(["lib#build", "--log-order=stream"], GITHUB)).stdout).not.toContain("::group::lib")
})

test("a service's lines are not held back once it is ready", async () => {
  const { start } = monorepo(
    { tasks: { dev: { persistent: true, cache: false } } },
    manifest("app", { dev: "echo up; cat" }),
  )
  const running = start(["dev"], GITHUB)
  await running.printed("app:dev: up\n")
  running.child.kill("SIGINT")
  expect((await running.ended).code).toBe(130)
})
