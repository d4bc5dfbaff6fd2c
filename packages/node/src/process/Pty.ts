/** One pseudo-terminal: its output with back-pressure and plain line ends, its input, and its size. */
import { codeOf } from "@gantry/core/text/Text.js"
import { EventEmitter } from "node:events"
import * as fs from "node:fs"
import type { ConnectOpts, SocketConstructorOpts } from "node:net"
import type { ReadStream } from "node:tty"
import { importBeside } from "../Engines.js"
import type { Source } from "./ChildOutput.js"

export interface Size {
  readonly columns: number
  readonly rows: number
}

/** The native part of node-pty. Its JavaScript drops unread output at exit, so the version is pinned and this is used. */
export interface Binding {
  open(columns: number, rows: number): { readonly master: number; readonly slave: number; readonly pty: string }
  resize(master: number, columns: number, rows: number): void
}

/** Gives nothing where there is no binary for the system, and on Windows, whose binary cannot open a bare terminal. */
export const loadBinding = (): Promise<Binding | undefined> =>
  importBeside<{ readonly default: { requireBinary(name: string): Binding } }>("@lydell/node-pty/requireBinary.js")
    .then((module) => (process.platform === "win32" ? undefined : module.default.requireBinary("pty.node")))
    .catch(() => undefined)

const READ_BYTES = 64 << 10
const MAX_TYPED_BYTES = 1 << 20
const RETRY_MS = 20

/** Nothing is read until the first `resume`. */
export class Pty extends EventEmitter implements Source {
  /** The task's end. Whoever hands it to a process closes it. */
  readonly slave: number
  /** The name of that end. */
  readonly path: string
  private readonly master: number
  private readonly reader: ReadStream
  private heldReturn = false
  private typed: Buffer = Buffer.alloc(0)

  constructor(
    private readonly binding: Binding,
    { columns, rows }: Size,
  ) {
    super()
    const pair = binding.open(columns, rows)
    this.master = pair.master
    this.path = pair.pty
    try {
      // The binding's own descriptor does not block, and every later child would inherit it.
      this.slave = fs.openSync(pair.pty, fs.constants.O_RDWR | fs.constants.O_NOCTTY)
    } catch (thrown) {
      fs.closeSync(pair.master)
      throw thrown
    } finally {
      fs.closeSync(pair.slave)
    }
    const buffer = Buffer.allocUnsafe(READ_BYTES)
    // With `onread` the stream holds nothing back, so the error that marks a terminal's end discards nothing.
    const onread = { buffer, callback: (length: number): boolean => this.deliver(buffer, length) }
    const options: SocketConstructorOpts & ConnectOpts = { onread }
    this.reader = new (process.getBuiltinModule("node:tty").ReadStream)(pair.master, options)
    this.reader.on("error", () => {}).on("close", () => this.emit("close"))
    this.reader.prependListener("end", () => {
      // libuv takes a short read after a hang-up for the end, though a terminal gives its output in short reads.
      try {
        for (let length; (length = fs.readSync(this.master, buffer)) > 0;) this.deliver(buffer, length)
      } catch {
        // That is the real end.
      }
      this.reader.destroy()
    })
  }

  pause(): void {
    this.reader.pause()
  }

  resume(): void {
    this.reader.resume()
  }

  unref(): void {
    this.reader.unref()
  }

  destroy(): void {
    this.reader.destroy()
  }

  resize({ columns, rows }: Size): void {
    if (!this.reader.destroyed) this.binding.resize(this.master, columns, rows)
  }

  /** Never blocks, also when the task does not read. */
  type(text: string): void {
    const idle = this.typed.length === 0
    if (this.typed.length < MAX_TYPED_BYTES) this.typed = Buffer.concat([this.typed, Buffer.from(text)])
    if (idle) this.send()
  }

  private send(): void {
    if (this.reader.destroyed) return
    try {
      this.typed = this.typed.subarray(fs.writeSync(this.master, this.typed))
    } catch (thrown) {
      if (codeOf(thrown) !== "EAGAIN") return
    }
    if (this.typed.length > 0) setTimeout(() => this.send(), RETRY_MS).unref()
  }

  /** Takes out the carriage return that the terminal has put before each line feed. */
  private deliver(buffer: Buffer, length: number): true {
    const text = (this.heldReturn ? "\r" : "") + buffer.toString("latin1", 0, length)
    this.heldReturn = text.endsWith("\r")
    const plain = (this.heldReturn ? text.slice(0, -1) : text).replaceAll("\r\n", "\n")
    if (plain !== "") this.emit("data", Buffer.from(plain, "latin1"))
    return true
  }
}
