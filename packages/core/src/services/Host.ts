/** The process that Gantry runs in: its folder, its variables and its output. */
import type * as Clock from "effect/Clock"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import type { OutputStream } from "../events/RunEvent.js"

export interface HostService {
  /** The working directory: absolute, with `/` between its parts. */
  readonly cwd: () => string
  readonly env: () => Readonly<Record<string, string>>
  /** As Node names them: `linux`, `darwin`, `win32`; `x64`, `arm64`. */
  readonly platform: string
  readonly arch: string
  /** How many things it can do at once. */
  readonly cores: () => number
  /** Whether output to this stream should have colours. */
  readonly colors: (stream: OutputStream) => boolean
  /** Never blocks, fails or reorders; a writer of much waits for `drained` between its writes. */
  readonly write: (stream: OutputStream, data: Uint8Array | string) => void
  readonly drained: Effect.Effect<void>
  /** Ends once everything written has left the process. */
  readonly flushed: Effect.Effect<void>
  /** The clock that the machine's processes and sockets live by. Absent where that is Effect's own, as in memory. */
  readonly clock?: Clock.Clock | undefined
}

export class Host extends Context.Tag("gantry/Host")<Host, HostService>() {}

/** For a wait on a process, a socket or a file, which take real time also under a TestClock. */
export const onMachineClock = <A, E, R>(
  { clock }: HostService,
  wait: Effect.Effect<A, E, R>,
): Effect.Effect<A, E, R> => (clock === undefined ? wait : Effect.withClock(wait, clock))
