/** The CLI's two output streams. It holds no Effect, so the bundled and the unbundled engine can share one. */
import type { OutputStream } from "@gantry/core/events/RunEvent.js"
import * as NodeHost from "@gantry/node/NodeHost.js"

export interface Terminal {
  /** Never blocks or fails. A stream whose reader has gone, as after `| head`, is passed over. */
  readonly write: (stream: OutputStream, data: Uint8Array | string) => void
  readonly colors: (stream: OutputStream) => boolean
  /** Overrules the variables and the kind of stream. */
  readonly setColors: (on: boolean) => void
  /** Keeps stdout for data: from now on, what a config or a function task prints there goes to stderr. */
  readonly reserveStdout: () => void
  /** From now on nothing else in this process prints, so small writes may be gathered until the event loop turns. */
  readonly batch: () => void
  /** Whether so much is waiting to be read that a writer should wait for `flush`. */
  readonly behind: () => boolean
  /** Resolves once everything written so far, by anyone, has left the process. */
  readonly flush: () => Promise<void>
}

const MAX_WAITING_BYTES = 1 << 20

const BATCH_BYTES = 16 << 10

const channel = (stream: NodeJS.WriteStream) => {
  const write = stream.write.bind(stream)
  let broken = false
  stream.on("error", () => (broken = true))
  const waiting = (): number => (broken || stream.destroyed ? 0 : stream.writableLength)
  return {
    waiting,
    write: (data: Uint8Array | string): void => void (broken || write(data)),
    // An empty write calls back once all before it has left, or has failed.
    flush: (): Promise<void> => new Promise((resolve) => (waiting() === 0 ? resolve() : write("", () => resolve()))),
  }
}

/** As after `2>&1`. */
const sharePipe = (): boolean => {
  try {
    const { fstatSync } = process.getBuiltinModule("node:fs")
    const [out, err] = [fstatSync(1), fstatSync(2)]
    return (out.isFIFO() || out.isSocket()) && out.ino !== 0 && out.ino === err.ino && out.dev === err.dev
  } catch {
    return false
  }
}

export const open = (): Terminal => {
  const channels = { stdout: channel(process.stdout), stderr: channel(process.stderr) }
  // A full pipe takes part of a write, so two queues into one pipe would cut each other's lines.
  const route = sharePipe() ? { stdout: channels.stdout, stderr: channels.stdout } : channels
  let colors: boolean | undefined
  let batching = false
  let gathered: { readonly stream: OutputStream; readonly parts: Array<Uint8Array>; bytes: number } | undefined
  const release = (): void => {
    if (gathered !== undefined) route[gathered.stream].write(Buffer.concat(gathered.parts))
    gathered = undefined
  }
  const write: Terminal["write"] = (stream, data) => {
    const direct = !batching || data.length >= BATCH_BYTES
    if (direct || gathered?.stream !== stream || gathered.bytes >= BATCH_BYTES) release()
    if (direct) return route[stream].write(data)
    if (gathered === undefined) setImmediate(release)
    gathered ??= { stream, parts: [], bytes: 0 }
    gathered.parts.push(typeof data === "string" ? Buffer.from(data) : data)
    gathered.bytes += data.length
  }
  const detected: Partial<Record<OutputStream, boolean>> = {}
  return {
    write,
    colors: (stream) => colors ?? (detected[stream] ??= NodeHost.service.colors(stream)),
    setColors: (on) => void (colors = on),
    reserveStdout: () => void (process.stdout.write = process.stderr.write.bind(process.stderr)),
    batch: () => void (batching = true),
    behind: () => channels.stdout.waiting() + channels.stderr.waiting() > MAX_WAITING_BYTES,
    flush: async () => {
      release()
      await Promise.all([channels.stdout.flush(), channels.stderr.flush()])
    },
  }
}
