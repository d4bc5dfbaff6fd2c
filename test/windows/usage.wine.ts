import * as fs from "node:fs"
import { basename, join } from "node:path"
import { expect, it } from "vitest"
import { eventually } from "../../packages/node/test/support/Liveness.js"
import { root } from "../../scripts/install/consumer.js"
import { freePort } from "../full-stack/Example.js"
import { BIN, onWindows, project, SCRATCH, workspace } from "./Wine.js"

/** Wine cannot connect a socket that has keep-alive set, as `fetch` does it. */
const NO_KEEP_ALIVE = 'process.binding("tcp_wrap").TCP.prototype.setKeepAlive = () => 0'

it("the README's example builds, serves, seeds, tests and tears down, and then hits", async () => {
  const PORT = String(await freePort())
  const preload = join(SCRATCH, "no-keep-alive.cjs")
  fs.writeFileSync(preload, NO_KEEP_ALIVE)
  const made = project({}, { PORT, NODE_OPTIONS: `--require "Z:${preload}"` })
  const filter = (path) => !["node_modules", "dist", ".gantry", "products.json"].includes(basename(path))
  fs.cpSync(join(root, "examples/full-stack"), made.root, { recursive: true, filter })
  const shim = onWindows(join(SCRATCH, "projects/node_modules/.bin/gantry.cmd"))
  const output = await made.wine("cmd", "/c", shim, "test").passes()
  expect(output).toMatch(/e2e#test: .*pass [1-9][^]*seed#test: torn down[^]*server#test: stopped/)
  await expect(fetch(`http://127.0.0.1:${PORT}`)).rejects.toThrow()
  expect(await made.gantry("build").passes()).toContain("2 hits of 2")
})

it("the Effect API runs a process and an Effect", async () => {
  const made = project({
    "effect.mjs": `import * as Effect from "effect/Effect"
      import { Pipeline, Task } from "gantry/core"
      import { NodeGantry } from "gantry/node"
      const first = Task.make({ name: "first", commands: { dev: "node --print 42" } })
      const second = Task.make({ name: "second", dependencies: [first], commands: { dev: Effect.sync(() => console.log("then")) } })
      await Effect.runPromise(Effect.provide(Pipeline.run(Pipeline.make([second])), NodeGantry.layer))`,
  })
  expect(await made.node("effect.mjs").passes()).toBe("42\nthen\n")
})

it("a script can start the package manager that npm_execpath names", async () => {
  const manifest = { name: "a", scripts: { prebuild: "echo before", build: 'node "%npm_execpath%" --version' } }
  const made = workspace({ "packages/a/package.json": JSON.stringify(manifest) })
  expect(await made.gantry("run", "build").passes()).toMatch(/a:build: before\na:build: 11\.\d+\.\d+\n/)
})

it("the watcher's binary for Windows loads, so watch does not fall back to a watch for each folder", async () => {
  const probe = `console.log(typeof require(${JSON.stringify(onWindows(join(BIN, "../watcher.js")))}).default.subscribe)`
  expect(await project({ "probe.cjs": probe }).node("probe.cjs").passes()).toBe("function\n")
})

it("watch builds again after an edit, and after a new file", async () => {
  const made = workspace()
  const has = (name, text) =>
    eventually(() => fs.existsSync(made.at(`packages/a/dist/${name}`)) && made.read(`packages/a/dist/${name}`) === text)
  made.gantry("watch", "build")
  await has("main.txt", "one")
  made.write({ "packages/a/src/main.txt": "two" })
  await has("main.txt", "two")
  made.write({ "packages/a/src/new.txt": "three" })
  await has("new.txt", "three")
})

it("prune writes a part of a workspace, and writes it again", async () => {
  const made = workspace()
  await made.gantry("prune", "a", "--docker").passes()
  made.write({ "packages/a/src/main.txt": "two" })
  await made.gantry("prune", "a", "--docker").passes()
  expect(made.read("out/full/packages/a/src/main.txt")).toBe("two")
})
