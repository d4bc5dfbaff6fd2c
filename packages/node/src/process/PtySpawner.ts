/** Gives each task a pseudo-terminal as its controlling one. Processes are stopped just as `NodeSpawner` does it. */
import type { TaskRef } from "@gantry/core/plan/Plan.js"
import {
  hasTerminal,
  type Process,
  type SpawnError,
  type SpawnerService,
  type SpawnRequest,
} from "@gantry/core/services/Spawner.js"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { closeSync } from "node:fs"
import { adopt, type Child, prepare } from "./Children.js"
import type { Start } from "./forkServer/Protocol.js"
import { helpers, type Helpers } from "./Helpers.js"
import { attempt, type SpawnFunction, stdinOf } from "./NodeSpawner.js"
import * as Pipes from "./Pipes.js"
import { type Binding, Pty, type Size } from "./Pty.js"
import * as Questions from "./Questions.js"
import * as SessionLeader from "./SessionLeader.js"
import * as System from "./System.js"
import type { Watchdog } from "./Watchdog.js"

export interface Options {
  /** Whether keys can reach this process. Its input is then its terminal, unless that is to be closed. */
  readonly takesKeys: (request: SpawnRequest) => boolean
  /** Standard error stays a pipe, since the runner's own is no terminal. */
  readonly separateErrors?: boolean | undefined
  /** How many columns of each line are not the task's. */
  readonly marginOf?: ((task: TaskRef) => number) | undefined
  /** A process has started or ended. */
  readonly onChange?: (() => void) | undefined
  /** A process seems to wait for an answer. */
  readonly onWaiting?: ((request: SpawnRequest) => void) | undefined
}

interface Running {
  readonly request: SpawnRequest
  readonly child: Child
  readonly pty: Pty | undefined
  readonly questions: Questions.Questions | undefined
}

const MIN_COLUMNS = 20
/** A pager would wait for keys that never come. */
const NO_PAGER = { PAGER: "cat", GIT_PAGER: "cat" }

/** The terminals of the running tasks. Without a binding, or once the system has none left, tasks get pipes. */
export class Terminals {
  private readonly running = new Set<Running>()
  private size: Size = { columns: 80, rows: 24 }

  constructor(
    private readonly binding: Binding | undefined,
    private readonly options: Options = { takesKeys: () => true },
  ) {}

  readonly spawner: Effect.Effect<SpawnerService, never, Scope.Scope> = Effect.map(helpers, (own) => ({
    spawn: (request) =>
      Effect.acquireUseRelease(
        Effect.map(prepare(own.watchdog), () => this.open(request)),
        (pty) => this.start(request, pty, own),
        // The process may write before the fork server has told of it, so reading begins only now that it has listeners.
        (pty) =>
          Effect.sync(() => {
            if (pty === undefined) return
            pty.resume()
            closeSync(pty.slave)
          }),
      ),
  }))

  /** Of the tasks that take keys, the one that asked last, or else the one that started last. */
  get listener(): TaskRef | undefined {
    const askedAt = ({ questions }: Running): number => questions?.openSince() ?? 0
    const takers = [...this.running].filter(({ request }) => this.options.takesKeys(request))
    return takers.sort((a, b) => askedAt(a) - askedAt(b)).at(-1)?.request.task
  }

  /** The system tells each task of it. */
  resize(size: Size): void {
    if (size.columns === this.size.columns && size.rows === this.size.rows) return
    this.size = size
    for (const { request, pty } of this.running) pty?.resize(this.sizeOf(request.task))
  }

  /** Gives false if the task has no process that input could reach. */
  type(id: string, text: string): boolean {
    const found = [...this.running].find(({ request, pty, child }) => request.task.id === id && (pty ?? child.stdin))
    if (found?.pty) found.pty.type(text)
    else if (found?.child.stdin && "write" in found.child.stdin) found.child.stdin.write(text.replaceAll("\r", "\n"))
    return found !== undefined
  }

  private sizeOf(task: TaskRef): Size {
    const { columns, rows } = this.size
    return { columns: Math.max(Math.min(columns, MIN_COLUMNS), columns - (this.options.marginOf?.(task) ?? 0)), rows }
  }

  private open({ task, role }: SpawnRequest): Pty | undefined {
    try {
      return this.binding && hasTerminal(role) ? new Pty(this.binding, this.sizeOf(task)) : undefined
    } catch {
      return undefined
    }
  }

  private start(
    request: SpawnRequest,
    pty: Pty | undefined,
    { watchdog, forkServer }: Helpers,
  ): Effect.Effect<Process, SpawnError> {
    const { takesKeys, separateErrors } = this.options
    const { cwd, role, stdin } = request
    const keys = takesKeys(request)
    const env = { ...request.env, ...(!keys && NO_PAGER) }
    const end = pty ? "terminal" : "pipe"
    const input = keys && stdin !== "closed" ? end : stdinOf(request)
    const outputs = [end, separateErrors ? "pipe" : end] as const
    const piped = outputs.includes("pipe") ? Pipes.spawnFor(request) : undefined
    return Effect.flatMap(
      attempt(() => System.toLaunch({ ...request, env }, role !== "teardown")),
      (launch) => {
        const led = pty && SessionLeader.argumentsFor(launch, cwd, env, pty.path)
        const follow = (child: Child): Process =>
          this.follow({ request, child, pty }, launch.program, led !== undefined, watchdog)
        const here = attempt(() => {
          const spawn: SpawnFunction = piped ?? process.getBuiltinModule("node:child_process").spawn
          const ends = [input, ...outputs, led ? "pipe" : "ignore"] as const
          const stdio = ends.map((each) => (each === "terminal" ? pty?.slave : each))
          const child = spawn(led ? "/bin/sh" : launch.program, led ?? launch.args, {
            cwd,
            env,
            stdio,
            ...launch.options,
          })
          child.stdin?.on("error", () => {})
          return follow(child)
        })
        if (pty === undefined || led === undefined || input === "inherit" || piped) return here
        const there = (): Start => ({
          program: "/bin/sh",
          args: led,
          cwd,
          env,
          stdio: [input, ...outputs, "pipe"],
          terminal: pty.path,
        })
        return Effect.flatMap(forkServer.start(there, follow), (started) => (started ? Effect.succeed(started) : here))
      },
    )
  }

  /** With `led`, the child is a session's leader. */
  private follow(started: Omit<Running, "questions">, program: string, led: boolean, watchdog: Watchdog): Process {
    const { onChange, onWaiting } = this.options
    const { request, child, pty } = started
    const { pid } = child
    if (pid === undefined) return adopt(child, program, watchdog, pty)
    const leader = led ? SessionLeader.make(child, pid) : undefined
    const questions = pty && Questions.watch(pid, onWaiting && (() => onWaiting(request)))
    if (questions) pty.on("data", questions.heard)
    const running = { ...started, questions }
    const ended = (): void => {
      this.running.delete(running)
      questions?.end()
      onChange?.()
    }
    if (leader) leader.onExit(ended)
    else child.on("exit", ended)
    const adopted = adopt(child, program, watchdog, pty, leader)
    this.running.add(running)
    onChange?.()
    return adopted
  }
}
