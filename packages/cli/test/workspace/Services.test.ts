import { expect, test } from "vitest"
import { alive } from "../../../node/test/support/Liveness.js"
import { bin } from "../support/Bin.js"
import { json, manifest, monorepo, noting } from "../support/Monorepo.js"

const SERVICE = { persistent: true, cache: false }
const serving = (word: string) => noting(word, `echo $$ > ../../${word}.pid && echo listening && cat`)
const withTasks = (tasks: object, files: Record<string, string>, more = {}) =>
  monorepo({ tasks: {} }, { "gantry.json": json({ tasks, ...more }), ...files })

test("an e2e task waits for a dev server, which is then stopped and torn down", async () => {
  const { ran, read } = withTasks(
    {
      dev: { ...SERVICE, readyWhen: { log: "listening" }, teardown: noting("down") },
      "app#e2e": { dependsOn: ["dev"], cache: false },
    },
    manifest("app", { dev: serving("dev"), e2e: noting("e2e", "kill -0 $(cat ../../dev.pid)") }),
  )
  expect(await ran("e2e")).toEqual(["dev", "e2e", "down"])
  expect(alive(Number(read("dev.pid")))).toBe(false)
})

test("with starts a companion, and both stay up until Ctrl-C", async () => {
  const { start, read } = withTasks(
    { dev: SERVICE, "app#dev": { ...SERVICE, with: ["lib#dev"] } },
    { ...manifest("app", { dev: serving("app") }), ...manifest("lib", { dev: serving("lib") }) },
  )
  const running = start(["dev", "-F", "app", "--concurrency=1"])
  await Promise.all(["app", "lib"].map((name) => running.printed(`${name}:dev: listening`)))
  running.child.kill("SIGINT")
  expect((await running.ended).code).toBe(130)
  expect(["app", "lib"].map((name) => alive(Number(read(`${name}.pid`))))).toEqual([false, false])
})

test("a task is retried, and reads its envFile, which is in its key", async () => {
  const { ran, write } = withTasks(
    { "app#test": { retry: 1, envFile: ".env" } },
    { ...manifest("app", { test: noting("$WORD", "[ $(wc -l < ../../ran) -gt 1 ]") }), "packages/app/.env": "WORD=a" },
  )
  expect(await ran("test")).toEqual(["a", "a"])
  expect(await ran("test")).toEqual([])
  write({ "packages/app/.env": "WORD=b" })
  expect(await ran("test")).toEqual(["b", "b"])
})

test("a pool keeps tasks apart, unless it is made larger", async () => {
  const scripts = {
    alone: noting("in", `sleep 0.1 && ${noting("out")}`),
    together: noting("in", "until [ $(wc -l < ../../ran) -eq 2 ]; do sleep 0.02; done"),
  }
  const { ran } = withTasks(
    { alone: { resources: { db: 1 } }, together: { resources: { db: 1 } } },
    { ...manifest("app", scripts), ...manifest("lib", scripts) },
  )
  expect(await ran("alone")).toEqual(["in", "out", "in", "out"])
  expect(await ran("together --resource db=2")).toEqual(["in", "in"])
})

test("a script may start Gantry, but not on itself", async () => {
  const self = `"${process.execPath}" "${bin}"`
  const { run, ran } = monorepo(
    { tasks: { build: {}, "//#loop": {}, "//#all": { cache: false } } },
    {
      "package.json": json({
        packageManager: "npm@10.8.2",
        workspaces: ["packages/*"],
        scripts: { loop: `${self} run loop`, all: `${self} run lib#build` },
      }),
    },
  )
  expect(await ran("all")).toEqual(["lib"])
  const { code, stderr } = await run(["loop"])
  expect([code, stderr]).toEqual([1, expect.stringContaining("would never end")])
})
