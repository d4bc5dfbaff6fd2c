/** Starts a process under strace, reads the trace from a FIFO as it is written, and ends what the process leaves behind. */
import type { Access } from "@gantry/core/audit/AccessTracer.js"
import type { Invocation } from "@gantry/core/plan/Plan.js"
import { either } from "@gantry/core/run/Perform.js"
import { SpawnError, type SpawnRequest } from "@gantry/core/services/Spawner.js"
import { messageOf, orElse } from "@gantry/core/text/Text.js"
import * as Effect from "effect/Effect"
import { execFile, execFileSync } from "node:child_process"
import * as fs from "node:fs"
import { Socket } from "node:net"
import * as System from "../process/System.js"
import { CALLS, parser } from "./StraceParser.js"

/**
 * With -DD the command stays Gantry's own child, with its exit code and its signals, and strace outlives a signal to
 * its group. Reads through io_uring would not be seen, so programs are told that there is none, and use plain calls.
 */
const flagsFor = (output: string): Array<string> => [
  ...["-DD", "-f", "--seccomp-bpf", "-q", "-y", "-s", "0", "-o", output],
  ...["-e", `trace=${CALLS}`, "-e", "inject=?io_uring_setup:error=ENOSYS", "--"],
]

export type Found = { readonly program: string } | { readonly blind: string }

/** Tries strace on a shell that does nothing, since a container may have it and still forbid it. */
export const find = (folder: string, path: string | undefined): Effect.Effect<Found> =>
  Effect.async((resume) => {
    const answer = (found: Found): void => resume(Effect.succeed(found))
    if (process.platform !== "linux") return answer({ blind: "that needs strace, which only Linux has" })
    const program = System.findProgram("strace", path)
    if (program === "strace") return answer({ blind: "strace is not installed" })
    const output = `${folder}/trial`
    execFile(program, [...flagsFor(output), "/bin/sh", "-c", ":"], { timeout: 20_000 }, (error, _stdout, stderr) => {
      if (error === null && orElse(() => fs.readFileSync(output, "latin1"), "").includes("execve("))
        return answer({ program })
      const said = stderr.trim().split("\n")[0] || "it gave no trace"
      answer({ blind: `strace 5.3 or later must be able to trace here, and could not (${said})` })
    })
  })

const resolveLinks = (path: string): string =>
  orElse(() => fs.realpathSync.native(Buffer.from(path, "latin1"), "latin1"), path)

/** The processes that the strace with this output is attached to, and that one itself. */
const processesOf = (output: string): { readonly traced: Array<number>; readonly tracers: Array<number> } => {
  const read = (pid: number, name: string): string => orElse(() => fs.readFileSync(`/proc/${pid}/${name}`, "utf8"), "")
  const all = fs.readdirSync("/proc").map(Number).filter(Number.isInteger)
  const tracers = all.filter((pid) => read(pid, "cmdline").includes(`\0-o\0${output}\0`))
  const traced = all.filter((pid) => tracers.includes(Number(/^TracerPid:\s*(\d+)/m.exec(read(pid, "status"))?.[1])))
  return { traced, tracers }
}

/** Waits on the system's clock, as real processes take real time. */
const pause = (millis: number): Effect.Effect<void> =>
  Effect.async((resume) => {
    const timer = setTimeout(() => resume(Effect.void), millis)
    return Effect.sync(() => clearTimeout(timer))
  })

export interface Session {
  readonly invocation: Invocation
  /**
   * For when the command's own group is gone. A daemon that it started is ended too: strace would wait for it, and
   * without strace its calls would fail.
   */
  readonly finish: (signal: string, grace: Effect.Effect<void>) => Effect.Effect<void>
}

const SETTLE_MS = 100
const KILL_ROUNDS = 50

export const open = (
  program: string,
  { output, preload }: { readonly output: string; readonly preload: string },
  { invocation, cwd }: SpawnRequest,
  report: (access: Access) => void,
): Effect.Effect<Session, SpawnError> =>
  Effect.try({
    catch: (thrown) => new SpawnError({ message: `The trace cannot be set up: ${messageOf(thrown)}` }),
    try: () => {
      execFileSync("mkfifo", [output], { stdio: "pipe" })
      const { O_RDONLY, O_WRONLY, O_NONBLOCK } = fs.constants
      const reader = new Socket({ fd: fs.openSync(output, O_RDONLY | O_NONBLOCK), writable: false })
      // Without a writer, the reader would see the end before strace has begun.
      const placeholder = fs.openSync(output, O_WRONLY | O_NONBLOCK)
      const lines = parser({ cwd: orElse(() => fs.realpathSync.native(cwd), cwd), preload, resolveLinks, report })
      reader.setEncoding("latin1").on("data", lines.push)
      reader.on("error", (error) => report({ _tag: "Gap", reason: `its trace could not be read: ${error.message}` }))
      const closing = new Promise<void>((resolve) => reader.once("close", () => resolve()))
      const closed = Effect.promise(() => closing)
      const signalAll = (which: "traced" | "tracers", signal: string): void =>
        reader.closed ? undefined : processesOf(output)[which].forEach((pid) => System.send(pid, signal))

      const argv = invocation._tag === "Shell" ? ["/bin/sh", "-c", invocation.line] : invocation.argv
      return {
        invocation: { _tag: "Direct", argv: [program, ...flagsFor(output), ...argv] },
        finish: (signal, grace) =>
          Effect.gen(function* () {
            fs.closeSync(placeholder)
            yield* either(closed, pause(SETTLE_MS))
            signalAll("traced", signal)
            yield* either(closed, grace)
            for (let round = 0; round < KILL_ROUNDS && !reader.closed; round++) {
              signalAll("traced", "SIGKILL")
              yield* either(closed, pause(SETTLE_MS))
            }
            signalAll("tracers", "SIGKILL")
            reader.destroy()
            lines.end()
          }),
      }
    },
  })
