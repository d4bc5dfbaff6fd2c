/** Starts real processes, each in a group of its own. */
import {
  type Process,
  Spawner,
  SpawnError,
  type SpawnerService,
  type SpawnRequest,
} from "@gantry/core/services/Spawner.js"
import { messageOf } from "@gantry/core/text/Text.js"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import type { ChildProcess, SpawnOptions } from "node:child_process"
import { adopt, prepare } from "./Children.js"
import type { Start } from "./forkServer/Protocol.js"
import { helpers, type Helpers } from "./Helpers.js"
import * as Pipes from "./Pipes.js"
import * as System from "./System.js"

/** `child_process.spawn`, or a stand-in. Its child needs only `on("exit")`, `on("error")` and `kill`. */
export type SpawnFunction = (program: string, args: Array<string>, options: SpawnOptions) => ChildProcess

export const stdinOf = ({ stdin }: SpawnRequest): "inherit" | "pipe" | "ignore" => {
  if (stdin === "terminal") return process.getBuiltinModule("node:tty").isatty(0) ? "inherit" : "pipe"
  return stdin === "inherit" ? "inherit" : stdin === "open" ? "pipe" : "ignore"
}

export const attempt = <A>(start: () => A): Effect.Effect<A, SpawnError> =>
  Effect.try({ try: start, catch: (thrown) => new SpawnError({ message: messageOf(thrown) }) })

const make = ({ watchdog, forkServer }: Helpers, custom: SpawnFunction | undefined): SpawnerService => {
  const startHere = (request: SpawnRequest, given: SpawnFunction | undefined): Effect.Effect<Process, SpawnError> =>
    attempt(() => {
      const { cwd, env, role } = request
      const { program, args, options } = System.toLaunch(request, role !== "teardown")
      const spawn: SpawnFunction = given ?? process.getBuiltinModule("node:child_process").spawn
      const child = spawn(program, args, {
        cwd,
        stdio: [stdinOf(request), "pipe", "pipe"],
        shell: false,
        // Stand-ins written for builderman may read either spelling.
        env: custom ? { ...env, Path: env["PATH"] } : { ...env },
        ...options,
      })
      return adopt(child, program, watchdog)
    })

  const startThere = (request: SpawnRequest): Effect.Effect<Process | undefined, SpawnError> => {
    const { cwd, env, role } = request
    const stdin = stdinOf(request)
    if (stdin === "inherit") return Effect.succeed(undefined)
    const start = (): Start => {
      const { program, args } = System.toLaunch(request, role !== "teardown")
      return { program, args, cwd, env, stdio: [stdin, "pipe", "pipe"] }
    }
    return forkServer.start(start, (child) => adopt(child, "", watchdog))
  }

  return {
    spawn: (request) =>
      Effect.flatMap(prepare(watchdog), () => {
        const special = custom ?? Pipes.spawnFor(request)
        if (special !== undefined) return startHere(request, special)
        return Effect.flatMap(startThere(request), (started) =>
          started ? Effect.succeed(started) : startHere(request, undefined),
        )
      }),
  }
}

/** `spawn` stands in for `child_process.spawn`. */
export const layer = (spawn?: SpawnFunction): Layer.Layer<Spawner> =>
  Layer.scoped(
    Spawner,
    Effect.map(helpers, (own) => make(own, spawn)),
  )
