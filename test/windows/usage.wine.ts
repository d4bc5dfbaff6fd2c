import * as fs from "node:fs"
import { createServer } from "node:net"
import { once } from "node:events"
import { join } from "node:path"
import { expect, it } from "vitest"
import { eventually } from "../../packages/node/test/support/Liveness.js"
import { root } from "../../scripts/install/consumer.js"
import { BIN, onWindows, project, SCRATCH, workspace } from "./Wine.js"

const freePort = async () => {
  const server = createServer().listen(0, "127.0.0.1")
  await once(server, "listening")
  const { port } = server.address()
  await once(server.close(), "close")
  return String(port)
}

it("the README's example compiles, serves, tests and stops, and then hits", async () => {
  const port = await freePort()
  const readme = fs.readFileSync(join(root, "README.md"), "utf8")
  const config = /```ts\n(import \{ pipeline, task \} from "gantry"[^]*?)```/.exec(readme)![1]
  const made = project({
    "gantry.config.ts": config.replace("3000", port),
    "package.json": '{ "type": "module" }',
    "tsconfig.json":
      '{ "compilerOptions": { "outDir": "dist", "module": "nodenext", "noCheck": true }, "include": ["src"] }',
    "src/server.ts": `import { createServer } from "node:http"
      createServer((_, response) => response.end("served")).listen(${port}, "127.0.0.1")`,
    // Wine cannot connect a socket with the options that `fetch` sets.
    "e2e.test.js": `import { get } from "node:http"
      get("http://127.0.0.1:${port}", { agent: false }, (response) => response.pipe(process.stdout))`,
  })
  const shim = onWindows(join(SCRATCH, "projects/node_modules/.bin/gantry.cmd"))
  expect(await made.wine("cmd", "/c", shim, "test").passes()).toContain("served")
  await expect(fetch(`http://127.0.0.1:${port}`)).rejects.toThrow()
  expect(await made.gantry("build").passes()).toContain("cache hit")
})

it("the Effect API runs, and so does a config that holds an Effect", async () => {
  const made = project({ "package.json": '{ "type": "module" }' })
  fs.cpSync(join(root, "test/consumer"), made.root, { recursive: true })
  expect(await made.node("effect.js").passes()).toContain("hello from the Effect API")
  expect(await made.gantry("build", "--config", "effect.config.ts").passes()).toContain("hello from an Effect config")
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
