import { Effect, Redacted, Schema } from "effect"
import { Pipeline, Task } from "gantry/core"
import { NodeGantry, RemoteCache } from "gantry/node"
import { execFileSync } from "node:child_process"
import { randomBytes } from "node:crypto"
import * as fs from "node:fs"
import { gunzipSync } from "node:zlib"
import { expect, it, onTestFinished, vi } from "vitest"
import { cached, COPY } from "../cache/project.js"
import { tempFolder } from "../support/Folder.js"
import { checkout, mock, TOKEN } from "./mock.js"

const LONG = "é".repeat(90)
const build = cached(
  `${COPY} && mkdir -p dist/empty && : > dist/${LONG} && chmod +x dist/a.txt && ln -sf ../src/a.txt dist/link` +
    ` && ln -sf ${LONG} dist/far && echo built && echo careful >&2`,
)
const textOf = (output) => output.map(({ stream, bytes }) => `${stream} ${Buffer.from(bytes)}`).sort()

it("gives another checkout the outputs and the log, and fills its local store", async () => {
  const [server, one, two] = [await mock(), checkout(), checkout()]
  expect((await one.run(build, server.options())).warnings).toEqual([])
  const hit = await two.run(build, server.options())
  expect(hit).toMatchObject({ warnings: [], cache: { hit: true, source: "remote" } })
  expect(two.tree("dist")).toEqual(one.tree("dist"))
  expect(textOf(hit.output)).toEqual(["stderr careful\n", "stdout built\n"])

  server.requests.length = 0
  expect((await two.run(build, server.options())).cache).toMatchObject({ hit: true, source: "local" })
  expect(server.requests).toEqual([])
  expect(fs.readdirSync(two.at(".gantry/cache/v1/tmp"))).toEqual([])
})

it("uploads a plain tar with the protocol's headers", async () => {
  const server = await mock()
  const { cache } = await checkout().run(cached(COPY), server.options({ team: { id: "team_a", slug: "a b" } }))
  const [{ target, headers, body }] = server.seen("PUT")
  expect(target).toBe(`/v8/artifacts/${cache.key}?teamId=team_a&slug=a+b`)
  expect(headers).toMatchObject({
    authorization: `Bearer ${TOKEN}`,
    "content-type": "application/octet-stream",
    "content-length": String(body.length),
    "x-artifact-duration": expect.stringMatching(/^\d+$/),
  })
  const listed = execFileSync("tar", ["-tzf", "-"], { input: body, encoding: "utf8" })
  expect(listed.replaceAll("/\n", "\n")).toBe(".gantry/entry.json\n.gantry/log\ndist\ndist/a.txt\n")
})

it.each([
  ["noise", randomBytes(9 << 20), 10 << 20],
  ["text", Buffer.alloc(9 << 20, "words "), 1 << 20],
])("carries a large file of %s", async (_, bytes, most) => {
  const [server, one, two] = [await mock(), checkout({ "src/big": bytes }), checkout({ "src/big": bytes })]
  await one.run(cached(COPY), server.options())
  expect(server.seen("PUT")[0].body.length).toBeLessThan(most)
  expect((await two.run(cached(COPY), server.options())).outcome).toBe("hit")
  expect(fs.readFileSync(two.at("dist/big")).equals(bytes)).toBe(true)
})

it("is a Layer in the Effect API", async () => {
  const server = await mock()
  const commands = { build: { run: COPY, cache: { inputs: ["src"], outputs: ["dist"] } } }
  const layer = RemoteCache.layer({ api: server.api, token: Redacted.make(TOKEN), signatureKey: Redacted.make("k") })
  const run = ({ root }) =>
    Pipeline.run(Pipeline.make([Task.make({ name: "a", commands })]), { command: "build", cwd: root }).pipe(
      Effect.provide([layer, NodeGantry.layer]),
      Effect.runPromise,
    )
  await run(checkout())
  expect((await run(checkout())).tasks[0].cache.source).toBe("remote")
})

it("keeps to read, write and force", async () => {
  const server = await mock()
  await checkout().run(build, server.options({ write: false }))
  expect([server.seen("GET").length, server.seen("PUT").length]).toEqual([1, 0])
  await checkout().run(build, server.options({ read: false }))
  expect([server.seen("GET").length, server.seen("PUT").length]).toEqual([1, 1])
  expect((await checkout().run(build, server.options({}, { force: true }))).outcome).toBe("forced")
  expect([server.seen("GET").length, server.seen("PUT").length]).toEqual([1, 2])
})

it("replaces a damaged local entry", async () => {
  const [server, one] = [await mock(), checkout()]
  await one.run(build, server.options())
  fs.truncateSync(one.stored(".entry")[0], 40)
  one.remove("dist")
  expect((await one.run(build, server.options())).cache).toMatchObject({ hit: true, source: "remote" })
  expect(one.read("dist/a.txt")).toBe("one")
})

it("shares through a temporary store where the local one cannot be written, and removes it", async () => {
  const [server, one, two] = [await mock(), checkout({ ".gantry": "" }), checkout({ ".gantry": "" })]
  const temporary = tempFolder({})
  vi.stubEnv("TMPDIR", temporary)
  onTestFinished(vi.unstubAllEnvs)
  await one.run(build, server.options())
  expect((await two.run(build, server.options())).cache).toMatchObject({ hit: true, source: "remote" })
  expect(two.tree("dist")).toEqual(one.tree("dist"))
  expect(fs.readdirSync(temporary)).toEqual([])
})

it("keeps the bytes of a file that no run wrote at home, and hits only where that file is", async () => {
  const stray = { "dist/0.env": "private words" }
  const server = await mock()
  await checkout(stray).run(build, server.options())
  expect(gunzipSync(server.seen("PUT")[0].body).includes("private words")).toBe(false)
  const same = checkout(stray)
  expect((await same.run(build, server.options())).outcome).toBe("hit")
  expect(same.read("dist/a.txt")).toBe("one")
  const fresh = checkout()
  expect((await fresh.run(build, server.options())).outcome).toBe("output dist/0.env is missing")
  expect(fresh.exists("dist/0.env")).toBe(false)
})

it.each([
  ["ln -s /nowhere dist/out", {}, '"dist/out" is a link that leads out of the project'],
  ["true", { limits: { files: 1 } }, "it has 2 files, and limits.files is 1"],
  ["true", { limits: { bytes: 2 } }, "it unpacks to 3 B, and limits.bytes is 2 B"],
])("does not upload what a download would refuse: %s %j", async (command, options, reason) => {
  const server = await mock()
  const { warnings } = await checkout().run(cached(`${COPY} && ${command}`), server.options(options))
  expect(warnings).toEqual([`Its result is not uploaded: ${reason}.`])
  expect(server.seen("PUT")).toEqual([])
})

it("holds no slot while it downloads or uploads", async () => {
  const waiting = { GET: [], PUT: [] }
  // No request is answered until all three of its kind have come.
  const server = await mock(({ method, key }) => {
    if (key === "status") return false
    return new Promise((go) => waiting[method].push(go) === 3 && waiting[method].forEach((each) => each(false)))
  })
  const tasks = ["a", "b", "c"].map((name) => cached(() => {}, { outputs: [] }, { name }))
  expect((await checkout().run(tasks, server.options({}, { maxConcurrency: 1 }))).warnings).toEqual([])
  expect(server.artifacts.size).toBe(3)
})

it.each([
  [{ api: undefined }, "api must be an address"],
  [{ token: undefined }, "token is missing or empty"],
  [{ token: `${TOKEN}\nx` }, "token holds a character"],
  [{ signatureKey: "" }, "signatureKey is missing or empty"],
  [{ signatureKy: TOKEN }, 'has no field "signatureKy"'],
  [{ timeouts: { idle: "soon" } }, "timeouts.idle must be"],
])("runs without the remote cache given %j", async (options, message) => {
  const server = await mock()
  const { ok, warnings } = await checkout().run(build, server.options(options))
  expect({ ok, warnings }).toEqual({ ok: true, warnings: [expect.stringContaining(message)] })
  expect(warnings[0]).not.toContain(TOKEN)
  expect(server.requests).toEqual([])
})

it("gives another checkout a stored value", async () => {
  const server = await mock()
  const valueIn = async (cwd: string, result: number) => {
    const task = Task.value({ name: "v", schema: Schema.Number, cache: { version: "1" }, run: Effect.succeed(result) })
    const remote = RemoteCache.layer({ api: server.api, token: Redacted.make(TOKEN) })
    const { tasks } = await Effect.runPromise(Effect.provide(Pipeline.run(task, { cwd }), [NodeGantry.layer, remote]))
    return [tasks[0].value, tasks[0].cache.source]
  }
  expect(await valueIn(tempFolder(), 1)).toEqual(["1", undefined])
  expect(await valueIn(tempFolder(), 2)).toEqual(["1", "remote"])
})
