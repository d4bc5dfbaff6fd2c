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
import * as Option from "effect/Option"
import type { ChildProcess, SpawnOptions } from "node:child_process"
import { adopt, prepare } from "./Children.js"
import { Launcher, LauncherProgram } from "./launcher/Launcher.js"
import * as System from "./System.js"
import { Watchdog } from "./Watchdog.js"

/** `child_process.spawn`, or a stand-in. Its child needs only `on("exit")`, `on("error")` and `kill`. */
export type SpawnFunction = (program: string, args: Array<string>, options: SpawnOptions) => ChildProcess

export const stdinOf = ({ stdin }: SpawnRequest): "inherit" | "pipe" | "ignore" => {
  if (stdin === "terminal") return process.getBuiltinModule("node:tty").isatty(0) ? "inherit" : "pipe"
  return stdin === "inherit" ? "inherit" : stdin === "open" ? "pipe" : "ignore"
}

const LOST = "Gantry's launcher was killed while it started the command"

const make = (watchdog: Watchdog, launcher: Launcher, custom: SpawnFunction | undefined): SpawnerService => {
  const startHere = (request: SpawnRequest): Effect.Effect<Process, SpawnError> =>
    Effect.try({
      try: () => {
        const { cwd, env, role } = request
        const { program, args, options } = System.toLaunch(request, role !== "teardown")
        const spawn: SpawnFunction = custom ?? process.getBuiltinModule("node:child_process").spawn
        const child = spawn(program, args, {
          cwd,
          stdio: [stdinOf(request), "pipe", "pipe"],
          shell: false,
          // Stand-ins written for builderman may read either spelling.
          env: custom ? { ...env, Path: env["PATH"] } : { ...env },
          ...options,
        })
        return adopt(child, program, watchdog)
      },
      catch: (thrown) => new SpawnError({ message: messageOf(thrown) }),
    })

  /** What the launcher could not start is tried here, which gives the usual error. */
  const startThere = (request: SpawnRequest, stdin: "pipe" | "ignore"): Effect.Effect<Process, SpawnError> =>
    Effect.async((resume) => {
      const { cwd, env, role } = request
      const { program, args } = System.toLaunch(request, role !== "teardown")
      launcher.start({ program, args, cwd, env, stdin }, (child) => {
        if (child === "refused") resume(startHere(request))
        else if (child === "lost") resume(Effect.fail(new SpawnError({ message: LOST })))
        else resume(Effect.succeed(adopt(child, program, watchdog)))
      })
    })

  const start = (request: SpawnRequest, program: string | undefined): Effect.Effect<Process, SpawnError> => {
    const stdin = stdinOf(request)
    return program !== undefined && !custom && !System.windows && stdin !== "inherit" && launcher.takes(program)
      ? Effect.uninterruptible(startThere(request, stdin))
      : startHere(request)
  }

  return {
    spawn: (request) =>
      prepare(watchdog).pipe(
        Effect.zipRight(Effect.serviceOption(LauncherProgram)),
        Effect.flatMap((program) => start(request, Option.getOrUndefined(program))),
      ),
  }
}

/** `spawn` stands in for `child_process.spawn`. */
export const layer = (spawn?: SpawnFunction): Layer.Layer<Spawner> =>
  Layer.scoped(
    Spawner,
    Effect.suspend(() => {
      const watchdog = new Watchdog()
      const launcher = new Launcher(watchdog)
      return Effect.as(
        Effect.addFinalizer(() => Effect.zipRight(launcher.close, watchdog.close)),
        make(watchdog, launcher, spawn),
      )
    }),
  )
