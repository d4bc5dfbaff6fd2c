/**
 * Has a second, small process start the tasks. Node starts a process by forking, which blocks it for a time that grows with
 * its heap, and leaves every page of that heap to fault on its next write. In a run of short tasks that is half of the
 * engine's time.
 */
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import type { ChildProcess } from "node:child_process"
import type { Watchdog } from "../Watchdog.js"
import { LaunchedChild } from "./LaunchedChild.js"
import { decoder, type Report, type Request, type Start } from "./Protocol.js"

/**
 * Optional: the build of `main.ts`. It is for a run in which no code of a user's can change what a child inherits, such as
 * the umask, since the launcher would not follow.
 */
export class LauncherProgram extends Context.Tag("gantry/LauncherProgram")<LauncherProgram, string>() {}

/** Starting the launcher costs about as much as it saves on this many processes. */
const STARTS_WITHOUT = 2

/** Each page that it has used makes its forks slower. */
const NODE_FLAGS = ["--max-semi-space-size=1"]

type Answer = (child: LaunchedChild | "refused" | "lost") => void

export class Launcher {
  private process: ChildProcess | undefined
  private gone: Promise<void> = Promise.resolve()
  private ready = false
  private starts = 0
  private nextId = 1
  private readonly waiting = new Map<number, Answer>()
  private readonly children = new Map<number, LaunchedChild>()

  constructor(private readonly watchdog: Watchdog) {}

  /** Called for each process that the launcher could start. The caller starts the first few, and all once it has died. */
  takes(program: string): boolean {
    if (++this.starts === STARTS_WITHOUT + 1) this.open(program)
    return this.process !== undefined
  }

  /** `answer` is called before anything else is heard of the child. One that was `lost` may have started. */
  start(start: Start, answer: Answer): void {
    if (this.process === undefined) return answer("refused")
    const id = this.nextId++
    this.waiting.set(id, answer)
    this.send({ id, do: "start", ...start })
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
      this.gone = new Promise<void>((resolve) => child.on("close", () => resolve()).on("error", () => resolve())).then(
        () => this.lose(),
      )
      child.stdin?.on("error", () => {})
      child.stdout
        ?.on("error", () => {})
        .on(
          "data",
          decoder((report) => this.receive(report)),
        )
    } catch {
      // Gantry goes on starting the tasks itself.
    }
  }

  private receive(report: Report): void {
    const { kind, id, bytes } = report
    if (kind === "ready") return void (this.ready = true)
    if (kind === "started" || kind === "refused") {
      const answer = this.waiting.get(id)
      this.waiting.delete(id)
      if (kind === "started") this.children.set(id, new LaunchedChild(Number(bytes.toString("latin1")), id, this.send))
      return answer?.(this.children.get(id) ?? "refused")
    }
    const child = this.children.get(id)
    child?.receive(report)
    if (child?.finished) this.children.delete(id)
  }

  private lose(): void {
    this.process = undefined
    for (const answer of this.waiting.values()) answer(this.ready ? "lost" : "refused")
    for (const child of this.children.values()) child.lose()
    this.waiting.clear()
    this.children.clear()
  }
}
