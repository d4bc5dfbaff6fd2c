/** Takes a child that has been started: reads its output, hears of its exit, and stops it with its whole group. */
import { either } from "@gantry/core/run/Perform.js"
import { type Process, type ProcessExit, SpawnError } from "@gantry/core/services/Spawner.js"
import { codeOf, messageOf } from "@gantry/core/text/Text.js"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as FiberId from "effect/FiberId"
import type { ChildProcess } from "node:child_process"
import { ChildOutput, type Source } from "./ChildOutput.js"
import { type ExitListener, RelayedChild } from "./forkServer/RelayedChild.js"
import type { SessionLeader } from "./SessionLeader.js"
import * as System from "./System.js"
import type { Watchdog } from "./Watchdog.js"
import * as Job from "./windows/Job.js"
import * as WindowsStop from "./windows/Stop.js"

export type Child = ChildProcess | RelayedChild

const POLL_MS = 10
/** A process in an uninterruptible system call outlives even SIGKILL. */
const KILL_WAIT_MS = 5_000
/** A stand-in's child may never report its exit. */
const STAND_IN_WAIT_MS = 100

/** Waits on the system's clock: a real process takes real time to go, whatever Effect's Clock says. */
const pause = (millis: number): Effect.Effect<void> =>
  Effect.async((resume) => {
    const timer = setTimeout(() => resume(Effect.void), millis)
    return Effect.sync(() => clearTimeout(timer))
  })

const until = (done: () => boolean): Effect.Effect<void> =>
  Effect.suspend(() => (done() ? Effect.void : Effect.zipRight(pause(POLL_MS), until(done))))

const awaitKilled = (gone: () => boolean): Effect.Effect<void> =>
  gone() ? Effect.void : either(until(gone), pause(KILL_WAIT_MS))

let enclose: Job.Enclose | undefined

/** Comes before a process is started. On Windows it loads what `adopt` needs to give the process a job. */
export const prepare = (watchdog: Watchdog): Effect.Effect<void> =>
  System.windows
    ? Effect.promise(async () => void (enclose ??= await Job.load()))
    : Effect.sync(() => watchdog.prepare())

/** Stops a real child, its group, and the groups that its descendants made, which get their turn after their parents. */
const stopTree = (
  child: Child,
  pid: number,
  exited: () => boolean,
  watchdog: Watchdog,
  leader: SessionLeader | undefined,
): Process["stop"] => {
  const gone = (): boolean => exited() && (leader?.leaveIfAlone() || !System.groupLives(pid))
  const signalOwn = (signal: string): void => {
    // A custom `spawn` may have dropped the option that gives the child its group.
    if (!System.signalTree(pid, signal) && !exited()) System.send(pid, signal)
  }
  return (signal, grace) =>
    Effect.gen(function* () {
      if (gone()) return
      const others = System.detachedGroups(pid)
      const othersGone = (): boolean => !others.some(System.groupLives)
      const signalOthers = (which: string): void => others.forEach((group) => System.signalTree(group, which))
      // A process that was suspended hears nothing until it goes on.
      for (const group of [pid, ...others]) System.signalTree(group, "SIGCONT")
      others.forEach((group) => watchdog.watch(group))
      signalOwn(signal)
      yield* either(
        until(gone).pipe(
          Effect.map(() => signalOthers(signal)),
          Effect.zipRight(until(othersGone)),
        ),
        grace,
      )
      if (!gone() || !othersGone()) {
        others.push(...System.detachedGroups(pid))
        signalOwn("SIGKILL")
        signalOthers("SIGKILL")
        yield* awaitKilled(() => gone() && othersGone())
      }
      others.forEach((group) => watchdog.forget(group))
    }).pipe(
      Effect.zipRight(leader?.dismiss ?? Effect.void),
      Effect.map(() => {
        watchdog.forget(pid)
        child.stdin?.destroy()
      }),
    )
}

const stopStandIn = (child: ChildProcess, signal: string, exit: Process["exit"]): Effect.Effect<void> =>
  Effect.zipRight(
    Effect.ignore(Effect.try(() => child.kill(signal as NodeJS.Signals))),
    either(Effect.ignore(exit), pause(STAND_IN_WAIT_MS)),
  )

/** `terminal` is where the output comes from, if not from a pipe. With a `leader`, the child is that. */
export const adopt = (
  child: Child,
  program: string,
  watchdog: Watchdog,
  terminal?: Source,
  leader?: SessionLeader,
): Process => {
  const relayed = child instanceof RelayedChild
  const real = relayed || child instanceof process.getBuiltinModule("node:child_process").ChildProcess
  // A stand-in's pid may be made up, and must never be signalled.
  const pid = real ? child.pid : undefined
  const exit = Deferred.unsafeMake<ProcessExit, SpawnError>(FiberId.none)
  const output = new ChildOutput(relayed ? child.afterPoll : undefined)
  let exited = false
  let stopping = false
  const end = (how: Effect.Effect<ProcessExit, SpawnError>): void => {
    exited = true
    if (pid === undefined) output.end()
    // A shell dies of the signal at once, while the work under it still reports its cleanup.
    else if (!stopping) output.drain()
    Deferred.unsafeDone(exit, how)
  }
  const job = pid === undefined ? undefined : enclose?.(pid)
  if (pid !== undefined && !System.windows) watchdog.watch(pid, relayed)
  output.add("stdout", terminal ?? child.stdout)
  output.add("stderr", child.stderr)
  const onExit: ExitListener = (code, signal) =>
    end(Effect.succeed({ code: code ?? undefined, signal: signal || undefined }))
  if (leader) leader.onExit((how) => end(Effect.succeed(how)))
  else child.on("exit", onExit)
  if (!relayed)
    child.on("error", (error) => {
      const hint = real && codeOf(error) === "ENOENT" ? `. Check that "${program}" is installed and on the PATH.` : ""
      if (pid === undefined) end(Effect.fail(new SpawnError({ message: messageOf(error) + hint })))
    })

  const hasExited = (): boolean => exited
  const stop: Process["stop"] = (signal, grace) => {
    if (!relayed && pid === undefined) return exited ? Effect.void : stopStandIn(child, signal, Deferred.await(exit))
    if (!relayed && System.windows) return WindowsStop.stop(child, job, hasExited, awaitKilled)
    return stopTree(child, pid!, hasExited, watchdog, leader)(signal, grace)
  }
  return {
    pid,
    exit: Deferred.await(exit),
    read: output.read,
    stop: (signal, grace) =>
      Effect.suspend(() => {
        stopping = true
        return Effect.map(stop(signal, grace), () => {
          if (exited) output.drain()
          else output.end()
          output.release()
        })
      }),
  }
}
