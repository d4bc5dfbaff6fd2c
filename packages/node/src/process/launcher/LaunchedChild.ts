/** A process that the launcher has started, with as much of a `ChildProcess` as Gantry uses. */
import type { OutputStream } from "@gantry/core/events/RunEvent.js"
import type { Source } from "../ChildOutput.js"
import type { Report, Request } from "./Protocol.js"

type Listener = Parameters<Source["on"]>[1]
type Send = (request: Request) => void

class RelayedStream implements Source {
  closed = false
  private paused = false
  private readonly listeners = new Map<string, Listener>()

  constructor(private readonly ask: (what: "pause" | "resume" | "destroy") => void) {}

  on(event: string, listener: Listener): void {
    this.listeners.set(event, listener)
  }

  pause(): void {
    // Each time, since Node resumes a child's streams when it exits.
    this.ask("pause")
    this.paused = true
  }

  resume(): void {
    if (this.paused) this.ask("resume")
    this.paused = false
  }

  destroy(): void {
    if (!this.closed) this.ask("destroy")
  }

  /** No bytes are the end. */
  receive(bytes: Uint8Array): void {
    this.closed = bytes.length === 0
    this.listeners.get(this.closed ? "close" : "data")?.(bytes)
  }
}

export type ExitListener = (code: number | null, signal: string | null) => void

export class LaunchedChild {
  readonly stdout: RelayedStream
  readonly stderr: RelayedStream
  readonly stdin: { readonly destroy: () => void }
  private exited = false
  private listener: ExitListener | undefined
  private readonly polls: Array<() => void> = []

  constructor(
    readonly pid: number,
    private readonly id: number,
    private readonly send: Send,
  ) {
    const relay = (stream: OutputStream): RelayedStream => new RelayedStream((what) => send({ id, do: what, stream }))
    this.stdout = relay("stdout")
    this.stderr = relay("stderr")
    // Node closes it at the child's exit.
    this.stdin = { destroy: () => void (this.exited || send({ id, do: "destroy", stream: "stdin" })) }
  }

  /** Whether nothing more will be reported of it. */
  get finished(): boolean {
    return this.exited && this.stdout.closed && this.stderr.closed
  }

  onExit(listener: ExitListener): void {
    this.listener = listener
  }

  /** Calls back once all that its streams hold now has arrived. */
  readonly afterPoll = (callback: () => void): void => {
    if (this.finished) return callback()
    this.polls.push(callback)
    this.send({ id: this.id, do: "poll" })
  }

  receive({ kind, bytes }: Report): void {
    if (kind === "stdout" || kind === "stderr") this[kind].receive(bytes)
    else if (kind === "polled") this.polls.shift()?.()
    else this.exit(bytes.toString("latin1"))
  }

  /** The launcher has died. The child can no longer be heard, so it counts as killed, and is then stopped like any other. */
  lose(): void {
    for (const stream of [this.stdout, this.stderr]) if (!stream.closed) stream.receive(new Uint8Array(0))
    if (!this.exited) this.exit("SIGKILL")
  }

  private exit(how: string): void {
    this.exited = true
    if (how.startsWith("SIG")) this.listener?.(null, how)
    else this.listener?.(Number(how), null)
  }
}
