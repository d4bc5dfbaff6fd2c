/** A process that the fork server has started, with as much of a `ChildProcess` as Gantry uses. */
import type { Source } from "../ChildOutput.js"
import type { Report, Request, Stream } from "./Protocol.js"

type Listener = Parameters<Source["on"]>[1]
type Send = (request: Request) => void

const END = new Uint8Array(0)

/** It keeps one listener for each event. */
class RelayedStream implements Source {
  private closed = false
  private paused = false
  private readonly listeners = new Map<string, Listener>()

  constructor(private readonly ask: (what: "pause" | "resume" | "destroy") => void) {}

  get isOpen(): boolean {
    return !this.closed
  }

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
    if (this.closed) return
    this.closed = bytes.length === 0
    this.listeners.get(this.closed ? "close" : "data")?.(bytes)
  }
}

export type ExitListener = (code: number | null, signal: string | null) => void

/** A stream that is no pipe ends at once. */
export class RelayedChild {
  readonly stdout: RelayedStream
  readonly stderr: RelayedStream
  /** Its descriptor 3. */
  readonly channel: RelayedStream
  readonly stdin: { readonly destroy: () => void }
  private exited = false
  private readonly listeners: Array<ExitListener> = []
  private readonly polls: Array<() => void> = []

  constructor(
    readonly pid: number,
    private readonly id: number,
    private readonly send: Send,
  ) {
    const relay = (stream: Stream): RelayedStream => new RelayedStream((what) => send({ id, do: what, stream }))
    this.stdout = relay("stdout")
    this.stderr = relay("stderr")
    this.channel = relay("channel")
    // Node closes it at the child's exit.
    this.stdin = { destroy: () => void (this.exited || send({ id, do: "destroy", stream: "stdin" })) }
  }

  on(_: "exit", listener: ExitListener): void {
    this.listeners.push(listener)
  }

  kill(signal: "SIGKILL"): void {
    if (!this.exited) this.send({ id: this.id, do: "kill", signal })
  }

  /** Calls back once all that its pipes hold now has arrived, unless they end first. */
  readonly afterPoll = (callback: () => void): void => {
    if (![this.stdout, this.stderr].some(({ isOpen }) => isOpen)) return void setImmediate(callback)
    this.polls.push(callback)
    this.send({ id: this.id, do: "poll" })
  }

  receive({ kind, bytes }: Report): void {
    if (kind === "stdout" || kind === "stderr" || kind === "channel") this[kind].receive(bytes)
    else if (kind === "polled") this.polls.shift()?.()
    else this.exit(bytes.toString("latin1"))
  }

  /** The fork server has died. The child can no longer be heard, so it counts as killed, and is then stopped like any other. */
  lose(): void {
    for (const stream of [this.stdout, this.stderr, this.channel]) stream.receive(END)
    if (!this.exited) this.exit("SIGKILL")
  }

  private exit(how: string): void {
    this.exited = true
    const [code, signal] = how.startsWith("SIG") ? [null, how] : [Number(how), null]
    for (const listener of this.listeners) listener(code, signal)
  }
}
