/**
 * Gives each task a pseudo-terminal for its streams. Processes are started and stopped just as `NodeSpawner` does it.
 * The terminal is not their controlling one, whose hang-up would kill what a launcher leaves for its teardown.
 */
import { SpawnError, type SpawnerService, type SpawnRequest } from "@gantry/core/services/Spawner.js"
import { messageOf } from "@gantry/core/text/Text.js"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { ChildProcess } from "node:child_process"
import { closeSync } from "node:fs"
import { adopt } from "./NodeSpawner.js"
import { type Binding, Pty, type Size } from "./Pty.js"
import * as System from "./System.js"
import { Watchdog } from "./Watchdog.js"

interface Running {
  readonly request: SpawnRequest
  readonly child: ChildProcess
  readonly pty: Pty | undefined
}

/** The terminals of the running tasks. Without a binding, or once the system has none left, tasks get pipes. */
export class Terminals {
  private readonly running = new Set<Running>()
  private size: Size = { columns: 80, rows: 24 }

  constructor(private readonly binding: Binding | undefined) {}

  readonly spawner: Effect.Effect<SpawnerService, never, Scope.Scope> = Effect.map(
    Effect.acquireRelease(
      Effect.sync(() => new Watchdog()),
      (watchdog) => watchdog.close,
    ),
    (watchdog) => ({
      spawn: (request) =>
        Effect.try({
          try: () => this.start(request, watchdog),
          catch: (thrown) => new SpawnError({ message: messageOf(thrown) }),
        }),
    }),
  )

  resize(size: Size): void {
    if (size.columns === this.size.columns && size.rows === this.size.rows) return
    this.size = size
    for (const { child, pty } of this.running) {
      pty?.resize(size)
      if (pty !== undefined && child.pid !== undefined) System.signalTree(child.pid, "SIGWINCH")
    }
  }

  /** Gives false if the task has no process that takes input. */
  type(id: string, text: string): boolean {
    const found = [...this.running].find(({ request }) => request.task.id === id && request.stdin !== "closed")
    if (found?.pty) found.pty.type(text)
    else found?.child.stdin?.write(text.replaceAll("\r", "\n"))
    return found !== undefined
  }

  private open({ role }: SpawnRequest): Pty | undefined {
    try {
      return this.binding && role !== "probe" ? new Pty(this.binding, this.size) : undefined
    } catch {
      return undefined
    }
  }

  private start(request: SpawnRequest, watchdog: Watchdog): ReturnType<typeof adopt> {
    const { cwd, env, invocation, role, stdin } = request
    const { program, args, options } = System.toLaunch(invocation, env, role !== "teardown")
    watchdog.prepare()
    const pty = this.open(request)
    const end = pty?.slave ?? "pipe"
    try {
      const child = process.getBuiltinModule("node:child_process").spawn(program, args, {
        cwd,
        env: { ...env },
        stdio: [stdin === "closed" ? "ignore" : end, end, end],
        ...options,
      })
      const running = { request, child, pty }
      if (child.pid !== undefined) this.running.add(running)
      child.on("exit", () => this.running.delete(running)).stdin?.on("error", () => {})
      return adopt(child, program, watchdog, pty)
    } finally {
      if (pty !== undefined) closeSync(pty.slave)
    }
  }
}
