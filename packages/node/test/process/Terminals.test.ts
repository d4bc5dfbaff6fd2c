import type { Process, SpawnRequest } from "@gantry/core/services/Spawner.js"
import * as Effect from "effect/Effect"
import * as fs from "node:fs"
import { join } from "node:path"
import { expect, test } from "vitest"
import { ForkServerProgram } from "../../src/process/forkServer/ForkServer.js"
import { loadBinding } from "../../src/process/Pty.js"
import { Terminals } from "../../src/process/PtySpawner.js"
import { followersOf, groupLives } from "../../src/process/System.js"
import { tempFolder } from "../support/Folder.js"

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

test("what a task writes before the fork server has told of it is not lost", async () => {
  // This one tells of a child, which it first does to the watchdog, only long after the child has written.
  const folder = tempFolder({
    "slow.cjs": `const fs = require("node:fs"), { writeSync } = fs
      fs.writeSync = (fd, ...rest) => {
        while (fd === 3 && !fs.existsSync(__dirname + "/said"));
        if (fd === 3) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100)
        return writeSync(fd, ...rest)
      }
      require(${JSON.stringify(join(import.meta.dirname, "../../../../dist/fork-server.cjs"))})`,
  })
  const outputs = await Effect.flatMap(new Terminals(binding).spawner, ({ spawn }) =>
    Effect.forEach(["true", "true", `echo first words; touch '${folder}/said'`], (line) =>
      Effect.acquireUseRelease(spawn(request(line)), readAll, (child) => child.stop("SIGKILL", Effect.void)),
    ),
  ).pipe(Effect.provideService(ForkServerProgram, `${folder}/slow.cjs`), Effect.scoped, Effect.runPromise)
  expect(outputs).toEqual(["", "", "first words\n"])
})

test("a reader that falls behind loses nothing", async () => {
  const slowly = (child: Process): Process => ({ ...child, read: Effect.zipRight(Effect.sleep(0), child.read) })
  const output = await withChild(request("head -c 2000000 /dev/zero"), (child) => readAll(slowly(child)))
  expect(output.length).toBe(2_000_000)
})

test("a task whose input is closed can still ask on its controlling terminal", async () => {
  const seen = await withChild(request("cat; read word < /dev/tty; echo got $word"), (child, terminals) =>
    Effect.all([Effect.sync(() => terminals.type("t", "x\r")), readAll(child)]),
  )
  expect(seen).toEqual([true, "x\ngot x\n"])
})

test.each([
  ["exit 3", { code: 3 }],
  ["exit 137", { code: 137 }],
  ["kill -KILL $$", { signal: "SIGKILL" }],
  ["kill -TERM 0", { signal: "SIGTERM" }],
])("`%s` ends as %j, with no word from a shell", async (line, exit) => {
  expect(await withChild(request(line), (child) => Effect.all([child.exit, readAll(child)]))).toEqual([exit, ""])
})

test("a program gets its arguments and variables as they are, and a missing one does not start", async () => {
  const direct = (...argv: Array<string>): SpawnRequest => ({
    ...request(""),
    invocation: { _tag: "Direct", argv },
    env: { "odd.name": "a $b" },
  })
  const print = `console.log(process.env["odd.name"], process.argv[1])`
  expect(await withChild(direct(process.execPath, "-e", print, "'$x' *"), readAll)).toBe("a $b '$x' *\n")
  await expect(withChild(direct("no-such-program"), (child) => child.exit)).rejects.toThrow("is installed")
})

test("a server finishes its cleanup though the shell above it has died of the signal", async () => {
  const server = `process.on("SIGTERM", () => setTimeout(() => { console.log("clean"); process.exit() }, 100))
    console.log("up"); setInterval(() => {}, 1e6)`
  const output = await withChild(request(`"${process.execPath}" -e '${server}'; true`), (child) =>
    child.read.pipe(Effect.zipRight(child.stop("SIGTERM", Effect.never)), Effect.zipRight(readAll(child))),
  )
  expect(output).toContain("clean\n")
})

test("what a launcher leaves behind lives until it is stopped", async () => {
  const lives = await withChild(request("sleep 600 &", "open"), (child) =>
    Effect.gen(function* () {
      yield* Effect.zipRight(child.exit, readAll(child))
      const before = followersOf(child.pid!).length === 1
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
