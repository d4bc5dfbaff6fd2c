/** The steps of a scripted process. Each is an Effect, so they mix with `Effect.sleep`, `Effect.gen` and the rest. */
import * as Effect from "effect/Effect"
import type { OutputStream } from "../events/RunEvent.js"
import { toBytes } from "./MemoryFiles.js"
import { Current, type MemoryProcess, type Script, sequence, type Step, type TestProcess } from "./TestProcess.js"

export type { Script, Step } from "./TestProcess.js"

const step = (act: (process: MemoryProcess) => unknown): Step<void> =>
  Effect.map(Current, (process) => void act(process))

/** The process that runs the step, with its folder, variables and files. */
export const self: Step<TestProcess> = Current

/** Writes text or bytes as they are, as one chunk. */
export const emit = (data: string | Uint8Array, stream: OutputStream = "stdout"): Step<void> =>
  step((process) => process.write(stream, toBytes(data)))

/** Writes a line. */
export const print = (line: string, stream: OutputStream = "stdout"): Step<void> => emit(`${line}\n`, stream)

/** The path is relative to the process's folder. */
export const writeFile = (path: string, content: string | Uint8Array): Step<void> =>
  step((process) => process.files.write(path, content))

/** Accepts connections on the port, at any host, until the process ends. */
export const listen = (port: number): Step<void> => step((process) => process.ports.add(port))

/** Answers the URL with this status, and listens on its port, until the process ends. */
export const serve = (url: string, status = 200): Step<void> =>
  step((process) => {
    const { href, port, protocol } = new URL(url)
    process.urls.set(href, status)
    process.ports.add(Number(port || (protocol === "https:" ? 443 : 80)))
  })

/** From now on the signal runs these steps, in place of ending the process. SIGKILL cannot be handled. */
export const onSignal = (signal: string, script: Script): Step<void> =>
  step((process) => process.handlers.set(signal, sequence(script)))

/** From now on the signal does nothing. SIGKILL cannot be ignored. */
export const ignoreSignal = (signal: string): Step<void> => onSignal(signal, [])

/** Ends the process, with a code or as if a signal had killed it. No later step runs. */
export const exit = (codeOrSignal: number | `SIG${string}`): Step<never> =>
  Effect.zipRight(
    step((process) =>
      typeof codeOrSignal === "number" ? process.end(codeOrSignal) : process.end(undefined, codeOrSignal),
    ),
    Effect.interrupt,
  )

/** Runs on until it is stopped, or driven to its end by `perform`. */
export const untilStopped: Step<never> = Effect.never
