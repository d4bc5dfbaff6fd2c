/**
 * Has a second, small process start the tasks. Node starts a process by forking, which blocks it for a time that grows with
 * its heap, and leaves every page of that heap to fault on its next write. In a run of short tasks that is a third of the
 * engine's time.
 */
import { SpawnError } from "@gantry/core/services/Spawner.js"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import type { ChildProcess } from "node:child_process"
import * as Suspension from "../Suspension.js"
import { windows } from "../System.js"
import type { Watchdog } from "../Watchdog.js"
import { RelayedChild } from "./RelayedChild.js"
import { decoder, type Report, type Request, type Start } from "./Protocol.js"

/**
 * Optional: the build of `main.ts`. It is for a run in which no code of a user's can change what a child inherits, such as
 * the umask, since the fork server would not follow.
 */
export class ForkServerProgram extends Context.Tag("gantry/ForkServerProgram")<ForkServerProgram, string>() {}

/** A run of this many processes would only wait for the fork server to come up. */
const STARTS_WITHOUT = 2

/** Each page that it has used makes its forks slower. */
const NODE_FLAGS = ["--max-semi-space-size=1"]

const LOST = "Gantry's fork server was killed while it started the command"

/** A child that was `lost` may have started. */
type Answer = (child: RelayedChild | "refused" | "lost") => void

export class ForkServer {
  private process: ChildProcess | undefined
  private gone: Promise<void> = Promise.resolve()
  private ready = false
  private starts = 0
  private nextId = 1
  private readonly waiting = new Map<number, Answer>()
  private readonly children = new Map<number, RelayedChild>()

  /** The watchdog must be prepared before each `start`. */
  constructor(private readonly watchdog: Watchdog) {}

  /**
   * Gives nothing if the caller is to start the process itself: one of the first few, any once the fork server has died, and
   * one that it could not start, for the sake of the usual error. `adopt` is called before anything is heard of the child.
   */
  start<A>(start: () => Start, adopt: (child: RelayedChild) => A): Effect.Effect<A | undefined, SpawnError> {
    return Effect.flatMap(Effect.serviceOption(ForkServerProgram), (program) => {
      if (Option.isSome(program) && !windows && ++this.starts === STARTS_WITHOUT + 1) this.open(program.value)
      if (this.process === undefined) return Effect.succeed(undefined)
      const request: Request = { id: this.nextId++, do: "start", ...start() }
      const asked = Effect.async<A | undefined, SpawnError>((resume) => {
        if (this.process === undefined) return resume(Effect.succeed(undefined))
        const started = Suspension.postpone()
        this.waiting.set(request.id, (child) => {
          const adopted = typeof child === "string" ? undefined : adopt(child)
          started()
          resume(child === "lost" ? Effect.fail(new SpawnError({ message: LOST })) : Effect.succeed(adopted))
        })
        this.send(request)
      })
      return Effect.uninterruptible(asked)
    })
  }

  readonly close: Effect.Effect<void> = Effect.promise(() => {
    this.process?.stdin?.end()
    return this.gone
  })

  private readonly send = (request: Request): void => void this.process?.stdin?.write(`${JSON.stringify(request)}\n`)

  private open(program: string): void {
    const { spawn } = process.getBuiltinModule("node:child_process")
    // NODE_OPTIONS may load code, or open a debugger's port.
    const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !name.startsWith("NODE_")))
    try {
      const child = (this.process = spawn(process.execPath, [...NODE_FLAGS, program], {
        cwd: "/",
        env,
        detached: true,
        stdio: ["pipe", "pipe", "ignore", this.watchdog.input ?? "ignore"],
      }))
      const ended = new Promise<unknown>((resolve) => child.on("close", resolve).on("error", resolve))
      this.gone = ended.then(() => this.lose())
      child.stdin?.on("error", () => {})
      child.stdout?.on("error", () => {}).on("data", decoder(this.receive))
    } catch {
      // Gantry goes on starting the tasks itself.
    }
  }

  private readonly receive = (report: Report): void => {
    const { kind, id, bytes } = report
    if (kind === "ready") return void (this.ready = true)
    if (kind === "started" || kind === "refused") {
      const answer = this.waiting.get(id)
      this.waiting.delete(id)
      if (kind === "started") this.children.set(id, new RelayedChild(Number(bytes.toString("latin1")), id, this.send))
      return answer?.(this.children.get(id) ?? "refused")
    }
    if (kind === "closed") this.children.delete(id)
    else this.children.get(id)?.receive(report)
  }

  private lose(): void {
    this.process = undefined
    for (const answer of this.waiting.values()) answer(this.ready ? "lost" : "refused")
    for (const child of this.children.values()) child.lose()
    this.waiting.clear()
    this.children.clear()
  }
}
