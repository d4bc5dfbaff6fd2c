// No fault of an input or of the store hangs or fails a run; each is named in a warning.
import { execFileSync } from "node:child_process"
import { once } from "node:events"
import * as fs from "node:fs"
import { createServer } from "node:net"
import { expect, it, onTestFinished } from "vitest"
import { cached, COPY, project } from "./project.js"
import { expectedDist, runApart } from "./runner.js"

/** Root may read and write anything, so these runs give up its rights. */
const AS_NOBODY = { AS_NOBODY: "1" }
const chmod = (p, ...args) => execFileSync("chmod", args, { cwd: p.root })

const runsUncached = async (p, warning) => {
  const build = cached("echo ran >> log", { outputs: [] })
  await p.run(build)
  expect(await p.run(build)).toMatchObject({ ok: true, warnings: [expect.stringContaining(warning)] })
  expect(p.read("log")).toBe("ran\nran\n")
}

it("runs a task with a FIFO among its inputs, and caches it once that is excluded", async () => {
  const p = project({ "src/a": "a" })
  execFileSync("mkfifo", [p.at("src/pipe")])
  await runsUncached(p, "src/pipe is a FIFO")
  const build = cached("true", { inputs: ["src", "!src/pipe"], outputs: [] })
  await p.run(build)
  expect(await p.run(build)).toMatchObject({ outcome: "hit", warnings: [] })
})

it("runs a task with a socket among its inputs", async () => {
  const p = project({ "src/a": "a" })
  const server = createServer().listen(p.at("src/socket"))
  onTestFinished(() => server.close())
  await once(server, "listening")
  await runsUncached(p, "src/socket is a FIFO, a socket")
})

it.runIf(process.platform === "linux")("runs a task with an input whose name is not UTF-8", async () => {
  const p = project({ "src/a": "a" })
  const name = Buffer.concat([Buffer.from(p.at("src/caf")), Buffer.of(0xe9)])
  fs.writeFileSync(name, "")
  await runsUncached(p, "is not valid UTF-8")
  fs.unlinkSync(name)
})

it("does not store a FIFO among the outputs", async () => {
  const { ok, warnings } = await project().run(cached("mkdir -p dist && mkfifo dist/pipe"))
  expect([ok, warnings]).toEqual([true, [expect.stringMatching(/not stored: dist\/pipe is a FIFO/)]])
})

it.each([
  ["itself", "loop"],
  ["its folder", "."],
])("names a link that leads to %s, and still caches", async (_, target) => {
  const p = project({ "src/a": "a" })
  fs.symlinkSync(target, p.at("src/loop"))
  expect((await p.run(cached(COPY))).warnings).toEqual(["src/loop is a link that leads back to itself."])
  expect((await p.run(cached(COPY))).outcome).toBe("hit")
})

it("names an input that cannot be read", async () => {
  const p = project({ "src/a": "a", "src/locked": "b", "bin/cp": "#!/bin/sh\nmkdir dist; echo a > dist/a" })
  chmod(p, "-R", "a+rwx", ".")
  chmod(p, "000", "src/locked")
  const result = await runApart(p, { ...AS_NOBODY, PATH: `${p.at("bin")}:${process.env.PATH}` })
  expect(result).toMatchObject({ ok: true, warnings: [expect.stringMatching(/permission denied.*src\/locked/)] })
})

it("gives one warning for a cache folder that is a file", async () => {
  const p = project({ "src/a": "a", file: "" })
  expect(await runApart(p, { CACHE_DIR: "file" })).toMatchObject({
    ok: true,
    warnings: [expect.stringContaining("cannot be written")],
  })
  expect(p.tree("dist")).toEqual(expectedDist(p))
})

it("serves hits from a read-only cache, and runs what it lacks", async () => {
  const p = project({ "src/a": "one" })
  await runApart(p)
  p.remove("dist")
  chmod(p, "-R", "a+rwX", ".")
  chmod(p, "-R", "a-w", ".gantry")
  const warnings = [expect.stringContaining("cannot be written")]
  const restored = await runApart(p, AS_NOBODY)
  const dist = p.read("dist/a")
  p.write("src/a", "two")
  const rebuilt = await runApart(p, AS_NOBODY)
  chmod(p, "-R", "u+w", ".gantry")
  expect([restored, dist]).toMatchObject([{ ok: true, hits: 2, warnings }, "one"])
  expect([rebuilt, p.read("dist/a")]).toMatchObject([{ ok: true, hits: 0, warnings }, "two"])
})

it("gives one warning when an entry does not fit, and leaves nothing half-written", async () => {
  const p = project(Object.fromEntries(Array.from({ length: 20 }, (_, at) => [`src/f${at}`, "x".repeat(20_000)])))
  // A limit on the size of files fails a write part-way, as a full disk does, and needs no rights.
  const result = await runApart(p, { GANTRY_NO_CODE_CACHE: "1" }, [
    "sh",
    "-c",
    'trap "" XFSZ; ulimit -f 100; exec "$0" "$@"',
  ])
  expect(result).toMatchObject({ ok: true, warnings: [expect.stringMatching(/cannot be written.*EFBIG/)] })
  expect(p.tree("dist")).toEqual(expectedDist(p))
  expect(fs.readdirSync(p.at(".gantry/cache/v1/tmp"))).toEqual([])
})
