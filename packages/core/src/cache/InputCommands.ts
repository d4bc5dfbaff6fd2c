/** Runs the commands whose output is part of a key. Each runs once, however many tasks ask for it. */
import * as Effect from "effect/Effect"
import type * as Either from "effect/Either"
import type { InputCommand } from "../plan/Plan.js"
import type { Hashing } from "../services/Files.js"
import type { Process, SpawnerService } from "../services/Spawner.js"
import * as Paths from "../text/Paths.js"
import { concat, decodeFile, stripEscapes } from "../text/Text.js"

const MAX_BYTES = 10 * 1024 * 1024
const TIMEOUT_SECONDS = 60

const TASK = { id: "inputCommands", name: "inputCommands", label: "inputCommands", mode: "key" }

export interface InputCommands {
  /** A digest of both streams. It fails if the command does. */
  readonly digest: (command: InputCommand) => Effect.Effect<string, Error>
  /** Each command runs again when it is next asked for. */
  readonly forget: () => void
}

export interface Needs {
  readonly root: string
  readonly windows: boolean
  readonly hostEnv: () => Readonly<Record<string, string>>
  readonly spawner: SpawnerService
  readonly hashing: Hashing
}

/** How a manifest names the command's output. */
export const nameOf = ({ line }: InputCommand): string => `the output of \`${line}\``

const digestOfOutput = (process: Process, hashing: Hashing): Effect.Effect<string, Error> =>
  Effect.gen(function* () {
    const printed: Record<"stdout" | "stderr", Array<Uint8Array>> = { stdout: [], stderr: [] }
    let size = 0
    for (let chunk = yield* process.read; chunk !== undefined; chunk = yield* process.read) {
      size += chunk.bytes.length
      if (size > MAX_BYTES) return yield* Effect.fail(new Error("printed more than 10 MB"))
      printed[chunk.stream].push(chunk.bytes)
    }
    const { code, signal } = yield* process.exit
    const [stdout, stderr] = [concat(printed.stdout), concat(printed.stderr)]
    if (code === 0) return hashing.hash(hashing.digestOf(stdout) + hashing.digestOf(stderr)).slice(0, 32)
    const said = stripEscapes(decodeFile(stderr)).trim().split("\n").at(-1)?.slice(0, 200)
    const ending = signal === undefined ? `exited with ${code}` : `was ended by ${signal}`
    return yield* Effect.fail(new Error(said ? `${ending} (${said})` : ending))
  })

export const make = ({ root, windows, hostEnv, spawner, hashing }: Needs): InputCommands => {
  const envOf = ({ inherit }: InputCommand): Record<string, string> => {
    const env = Object.fromEntries(Object.entries(hostEnv()).filter(([name]) => inherit(name)))
    const path = (windows && Object.keys(env).find((name) => name.toUpperCase() === "PATH")) || "PATH"
    const folders = [Paths.child(root, "node_modules/.bin"), env[path]].filter(Boolean)
    return { ...env, [path]: folders.join(windows ? ";" : ":") }
  }

  const run = (command: InputCommand): Effect.Effect<string, Error> =>
    Effect.acquireUseRelease(
      spawner.spawn({
        task: TASK,
        role: "probe",
        invocation: { _tag: "Shell", line: command.line },
        cwd: root,
        env: envOf(command),
        stdin: "closed",
      }),
      (process) =>
        Effect.timeoutFail(Effect.interruptible(digestOfOutput(process, hashing)), {
          duration: TIMEOUT_SECONDS * 1000,
          onTimeout: () => new Error(`did not end within ${TIMEOUT_SECONDS} seconds`),
        }),
      (process) => process.stop("SIGTERM", Effect.sleep(1000)),
    ).pipe(Effect.mapError(({ message }) => new Error(`the input command \`${command.line}\` ${message}`)))

  /** Unlike `Effect.cached`, it keeps no interruption: if the first asker is stopped, the next runs the command. */
  const once = (command: InputCommand): Effect.Effect<string, Error> => {
    let result: Either.Either<string, Error> | undefined
    return Effect.unsafeMakeSemaphore(1).withPermits(1)(
      Effect.suspend(() => result ?? Effect.flatMap(Effect.either(run(command)), (ended) => (result = ended))),
    )
  }

  const known = new Map<string, Effect.Effect<string, Error>>()
  return {
    digest: (command) => known.get(command.line) ?? known.set(command.line, once(command)).get(command.line)!,
    forget: () => known.clear(),
  }
}
