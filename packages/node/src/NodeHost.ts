/** The Host of a Node process. */
import type { HostService } from "@gantry/core/services/Host.js"
import type { OutputStream } from "@gantry/core/events/RunEvent.js"
import { caseless, type Variables } from "@gantry/core/text/Variables.js"
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import { fromNative, windows } from "./process/System.js"

/** Streams whose reader has gone, as after `| head`. The run goes on without them. */
const broken = new Set<OutputStream>()
const used = new Set<OutputStream>()

const write = (name: OutputStream, data: Uint8Array | string): void => {
  if (!used.has(name)) {
    used.add(name)
    process[name].on("error", () => broken.add(name))
  }
  if (!broken.has(name)) process[name].write(data)
}

/** Waits for each stream that is `behind`: an empty write calls back once all before it has left, or has failed. */
const catchUp = (behind: (stream: NodeJS.WriteStream) => boolean): Effect.Effect<void> =>
  Effect.suspend(() => {
    for (const name of used) {
      if (broken.has(name) || process[name].destroyed || !behind(process[name])) continue
      const written = Effect.async<void>((resume) => void process[name].write("", () => resume(Effect.void)))
      return Effect.zipRight(written, catchUp(behind))
    }
    return Effect.void
  })

/** FORCE_COLOR wins over NO_COLOR, as in Node itself. */
const colors = (name: OutputStream): boolean => {
  const { FORCE_COLOR, NO_COLOR, TERM } = process.env
  if (FORCE_COLOR !== undefined) return FORCE_COLOR !== "0" && FORCE_COLOR !== "false"
  return !NO_COLOR && TERM !== "dumb" && process[name].isTTY === true
}

const env = (): Variables => {
  const variables: Record<string, string> = {}
  for (const [name, value] of Object.entries(process.env)) if (value !== undefined) variables[name] = value
  return windows ? caseless(variables) : variables
}

export const service: HostService = {
  cwd: () => fromNative(process.cwd()),
  env,
  platform: process.platform,
  arch: process.arch,
  cores: () => process.getBuiltinModule("node:os").availableParallelism(),
  colors,
  write,
  drained: catchUp((stream) => stream.writableLength > 1 << 20),
  flushed: catchUp((stream) => stream.writableLength > 0),
  clock: Clock.make(),
}
