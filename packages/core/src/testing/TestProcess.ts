/** A process that exists only in memory: it follows a script, and answers signals as a real one does. */
import * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as FiberId from "effect/FiberId"
import type { Stdin, TaskRef } from "../plan/Plan.js"
import { Mailbox } from "../run/Mailbox.js"
import { either } from "../run/Perform.js"
import type { OutputStream } from "../events/RunEvent.js"
import type { OutputChunk, Process, ProcessExit, SpawnRequest } from "../services/Spawner.js"
import { concat, encode, messageOf } from "../text/Text.js"
import type { TestFiles } from "./TestFiles.js"

/** What a step requires: it runs in a scripted process. */
export interface InProcess {
  readonly _: unique symbol
}

export const Current = Context.GenericTag<InProcess, MemoryProcess>("gantry/testing/Process")

/** Any Effect will do, such as `Effect.sleep`. If one fails, the process prints the error and exits with 1. */
export type Step<A = unknown> = Effect.Effect<A, unknown, InProcess>

/** What a process does. It exits with 0 after the last step. */
export type Script = Step | ReadonlyArray<Step>

/** A scripted process: how it was started, what has become of it, and a way to drive it. */
export interface TestProcess {
  /** The command line that it was started with. */
  readonly command: string
  readonly task: TaskRef
  readonly role: "command" | "teardown" | "probe" | "exec"
  readonly shell: boolean
  readonly cwd: string
  readonly env: Readonly<Record<string, string>>
  readonly stdin: Stdin
  /** Relative to the process's folder. */
  readonly files: TestFiles
  /** The signals that it got while it ran, in order. */
  readonly signals: ReadonlyArray<string>
  /** Absent while it runs. */
  readonly exit: ProcessExit | undefined
  readonly awaitExit: Effect.Effect<ProcessExit>
  /** What it has written so far: to one stream, or to both. */
  output(stream?: OutputStream): string
  /** Drives it by hand. Ends when the steps have run, or the process has ended. */
  perform(...steps: ReadonlyArray<Step>): Effect.Effect<void>
}

export const textOf = (chunks: ReadonlyArray<OutputChunk>, stream: OutputStream | undefined): string =>
  new TextDecoder().decode(concat(chunks.flatMap((chunk) => (stream && chunk.stream !== stream ? [] : [chunk.bytes]))))

const isList = (script: Script): script is ReadonlyArray<Step> => Array.isArray(script)

export const sequence = (script: Script): Step => (isList(script) ? Effect.all(script, { discard: true }) : script)

export class MemoryProcess implements TestProcess {
  readonly task: TaskRef
  readonly role: SpawnRequest["role"]
  readonly shell: boolean
  readonly cwd: string
  readonly env: Readonly<Record<string, string>>
  readonly stdin: Stdin
  readonly signals: Array<string> = []
  readonly handlers = new Map<string, Step>()
  readonly ports = new Set<number>()
  readonly urls = new Map<string, number>()
  exit: ProcessExit | undefined
  private readonly ended = Deferred.unsafeMake<ProcessExit>(FiberId.none)
  private readonly chunks: Array<OutputChunk> = []
  private readonly changes = new Mailbox<void>()
  private readonly fibers: Array<Fiber.RuntimeFiber<void>> = []
  private delivered = 0

  readonly awaitExit: Effect.Effect<ProcessExit> = Deferred.await(this.ended)

  constructor(
    readonly command: string,
    readonly files: TestFiles,
    request: SpawnRequest,
  ) {
    this.task = request.task
    this.role = request.role
    this.shell = request.invocation._tag === "Shell"
    this.cwd = request.cwd
    this.env = request.env
    this.stdin = request.stdin
  }

  output(stream?: OutputStream): string {
    return textOf(this.chunks, stream)
  }

  perform(...steps: ReadonlyArray<Step>): Effect.Effect<void> {
    return Effect.asVoid(Effect.flatMap(this.fork(sequence(steps)), Fiber.await))
  }

  write(stream: OutputStream, bytes: Uint8Array): void {
    if (this.exit !== undefined) return
    this.chunks.push({ stream, bytes })
    this.changes.offer()
  }

  /** Only the first end counts. */
  end(code: number | undefined, signal?: string): void {
    if (this.exit !== undefined) return
    this.exit = { code, signal }
    for (const fiber of this.fibers) fiber.unsafeInterruptAsFork(FiberId.none)
    this.changes.offer()
    Deferred.unsafeDone(this.ended, Effect.succeed(this.exit))
  }

  /** Starts the script, and gives the process as the engine sees it. */
  start(script: Script): Effect.Effect<Process> {
    const read: Process["read"] = Effect.suspend(() => {
      if (this.delivered < this.chunks.length) return Effect.succeed(this.chunks[this.delivered++])
      return this.exit === undefined ? Effect.zipRight(this.changes.takeAll, read) : Effect.succeed(undefined)
    })
    const stop: Process["stop"] = (signal, grace) =>
      Effect.gen(this, function* () {
        yield* this.signal(signal)
        if (this.exit === undefined) yield* either(this.awaitExit, grace)
        yield* this.signal("SIGKILL")
        yield* Fiber.awaitAll(this.fibers)
      })
    const main = Effect.map(sequence(script), () => this.end(0))
    return Effect.as(this.fork(main), { pid: undefined, exit: this.awaitExit, read, stop })
  }

  private signal(name: string): Effect.Effect<unknown> {
    if (this.exit !== undefined) return Effect.void
    this.signals.push(name)
    const handler = name === "SIGKILL" ? undefined : this.handlers.get(name)
    return handler === undefined ? Effect.sync(() => this.end(undefined, name)) : this.fork(handler)
  }

  private fork(step: Step): Effect.Effect<Fiber.RuntimeFiber<void>> {
    const crash = (cause: Cause.Cause<unknown>): void => {
      this.write("stderr", encode(`${messageOf(Cause.squash(cause))}\n`))
      this.end(1)
    }
    return Effect.suspend(() => (this.exit === undefined ? step : Effect.void)).pipe(
      Effect.provideService(Current, this),
      Effect.matchCause({ onFailure: crash, onSuccess: () => {} }),
      Effect.interruptible,
      Effect.forkDaemon,
      Effect.tap((fiber) => (this.exit === undefined ? this.fibers.push(fiber) : Fiber.interrupt(fiber))),
      Effect.uninterruptible,
    )
  }
}
