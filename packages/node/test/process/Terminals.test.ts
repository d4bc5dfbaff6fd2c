import type { Process, SpawnRequest } from "@gantry/core/services/Spawner.js"
import * as Effect from "effect/Effect"
import * as fs from "node:fs"
import { expect, test } from "vitest"
import { loadBinding } from "../../src/process/Pty.js"
import { Terminals } from "../../src/process/PtySpawner.js"
import { groupLives } from "../../src/process/System.js"

const binding = await loadBinding()

const request = (line: string, stdin: SpawnRequest["stdin"] = "closed"): SpawnRequest => ({
  task: { id: "t", name: "t", label: "t", mode: "dev" },
  role: "command",
  invocation: { _tag: "Shell", line },
  cwd: "/",
  env: { PATH: process.env["PATH"]! },
  stdin,
})

const readAll = (child: Process) =>
  Effect.gen(function* () {
    const parts = []
    for (let chunk; (chunk = yield* child.read);) parts.push(chunk.bytes)
    return Buffer.concat(parts).toString("latin1")
  })

const withChild = <A>(
  spawned: SpawnRequest,
  use: (child: Process, terminals: Terminals) => Effect.Effect<A, unknown>,
) =>
  Effect.gen(function* () {
    const terminals = new Terminals(binding)
    const child = yield* (yield* terminals.spawner).spawn(spawned)
    return yield* Effect.ensuring(use(child, terminals), child.stop("SIGKILL", Effect.void))
  }).pipe(Effect.scoped, Effect.runPromise)

test("output that is read only after the exit is whole, byte for byte", async () => {
  const output = await withChild(request(String.raw`test -t 1 && seq 20000 && printf '\377a\r\nb\rc'`), (child) =>
    Effect.zipRight(child.exit, readAll(child)),
  )
  expect(output).toBe(`${Array.from({ length: 20000 }, (_, i) => `${i + 1}\n`).join("")}\xffa\r\nb\rc`)
})

test("a reader that falls behind loses nothing", async () => {
  const slowly = (child: Process): Process => ({ ...child, read: Effect.zipRight(Effect.sleep(0), child.read) })
  const output = await withChild(request("head -c 2000000 /dev/zero"), (child) => readAll(slowly(child)))
  expect(output.length).toBe(2_000_000)
})

test("a finite task sees the end of its input, and takes no keys", async () => {
  const seen = await withChild(request("cat; echo over"), (child, terminals) =>
    Effect.all([Effect.sync(() => terminals.type("t", "x")), readAll(child)]),
  )
  expect(seen).toEqual([false, "over\n"])
})

test("what a launcher leaves behind lives until it is stopped", async () => {
  const lives = await withChild(request("sleep 600 &", "open"), (child) =>
    Effect.gen(function* () {
      yield* Effect.zipRight(child.exit, readAll(child))
      const before = groupLives(child.pid!)
      yield* child.stop("SIGTERM", Effect.never)
      return [before, groupLives(child.pid!)]
    }),
  )
  expect(lives).toEqual([true, false])
})

test.runIf(process.platform === "linux")("no terminal stays open after its task", async () => {
  const terminals = () =>
    fs.readdirSync("/proc/self/fd").filter((fd) => {
      const path = `/proc/self/fd/${fd}`
      return fs.existsSync(path) && /ptmx|pts/.test(fs.readlinkSync(path))
    }).length
  const before = terminals()
  const during = await withChild(request("true", "open"), (child) =>
    Effect.zipLeft(Effect.sync(terminals), readAll(child)),
  )
  expect([during, terminals()]).toEqual([before + 1, before])
})
