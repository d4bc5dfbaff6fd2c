/** Runs a process for an Effect, as if it were the task's own, and gathers its output. */
import * as Effect from "effect/Effect"
import { isRedacted, type ProcessCommand, type SecretEnv } from "../definition/Command.js"
import { ExecError } from "../definition/TaskErrors.js"
import { toProcess } from "../plan/Invocations.js"
import * as Paths from "../text/Paths.js"
import { concat, messageOf } from "../text/Text.js"
import { type ActionContext, beside } from "./ActionContext.js"
import { runProcess } from "./Perform.js"
import { Tail } from "./Tail.js"

/** What `Task.exec` takes beside the command. */
export interface ExecOptions {
  /** From the task's folder. */
  readonly cwd?: string | undefined
  /** Laid over the task's variables. */
  readonly env?: SecretEnv | undefined
  /** By default a string runs in the shell only if it has shell syntax. */
  readonly shell?: boolean | undefined
  /** Keeps what it prints out of the task's output. */
  readonly quiet?: boolean | undefined
}

/** What a process of `Task.exec` gives when it exits with 0. */
export interface ExecResult {
  /** All of it, as UTF-8, with its last line break. Past 64 MB none is kept, and reading this throws. */
  readonly stdout: string
}

const MAX_STDOUT_BYTES = 64 << 20

const notStarted = (command: string, message: string): ExecError =>
  new ExecError({ message, command, exitCode: undefined, signal: undefined, lastLines: [] })

const resultOf = (command: string, chunks: ReadonlyArray<Uint8Array> | undefined): ExecResult =>
  chunks !== undefined
    ? { stdout: new TextDecoder().decode(concat(chunks)) }
    : {
        get stdout(): string {
          throw new Error(`${command} printed more than 64 MB, which is the limit for stdout. Have it write a file.`)
        },
      }

export const exec = (
  context: ActionContext | undefined,
  written: ProcessCommand,
  options: ExecOptions,
): Effect.Effect<ExecResult, ExecError> =>
  Effect.gen(function* () {
    if (context === undefined)
      return yield* notStarted(
        String(written),
        "Task.exec works only inside a task. Run this Effect as one, in a pipeline.",
      )
    const { secrets, host } = context.run
    const windows = host.platform === "win32"
    const env = Object.entries(options.env ?? {}).map(([name, value]) => [
      name,
      isRedacted(value) ? secrets.reveal(value) : value,
    ])
    const { invocation, display } = yield* Effect.try({
      try: () => toProcess(written, options.shell, windows, "The command of Task.exec"),
      catch: (flaw) => notStarted(secrets.hide(String(written)), secrets.hide(messageOf(flaw))),
    })
    const command = secrets.hide(display)
    const folder = Paths.resolve(context.command.cwd, Paths.toSlashes(options.cwd ?? "", windows))

    const tail = new Tail()
    let chunks: Array<Uint8Array> | undefined = []
    let size = 0
    const onOutput: ActionContext["onOutput"] = (stream, shown, bytes) => {
      tail.add(shown)
      if (stream === "stdout" && (size += bytes.length) > MAX_STDOUT_BYTES) chunks = undefined
      if (stream === "stdout") chunks?.push(Uint8Array.from(bytes))
      if (!options.quiet) context.onOutput(stream, shown, bytes)
    }
    const step = {
      ...invocation,
      cwd: Paths.resolve(folder, invocation.cwd ?? ""),
      env: { ...invocation.env, ...Object.fromEntries(env) },
    }
    yield* Effect.mapError(
      runProcess(beside(context, { role: "exec", scope: context.scope, onOutput }), step, true),
      (fault) => {
        if (fault._tag === "NotStarted")
          return notStarted(command, secrets.hide(`${command} failed to start: ${fault.message}`))
        const how = fault.code === undefined ? `was killed by ${fault.signal}` : `failed with exit code ${fault.code}`
        return new ExecError({
          message: `${command} ${how}`,
          command,
          exitCode: fault.code,
          signal: fault.signal,
          lastLines: tail.lines(),
        })
      },
    )
    return resultOf(command, chunks)
  })
