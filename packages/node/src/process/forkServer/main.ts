/**
 * The fork server's program: it starts processes for Gantry, and relays their output and their exits. It is useful only
 * while it is small, so it imports next to nothing. It ends with its input, and so with Gantry.
 */
import type { ChildProcess } from "node:child_process"
import { writeBlocking } from "../../files/BlockingWrite.js"
import { encode, type Report, type Request, type Start, type Stream } from "./Protocol.js"

const fs = process.getBuiltinModule("node:fs")
const { spawn } = process.getBuiltinModule("node:child_process")

const REPORTS = 1
const WATCHDOG = 3

const children = new Map<number, ChildProcess>()

const unsent: Array<Buffer> = []

const flush = (): void =>
  void (unsent.length === 0 || writeBlocking(REPORTS, Buffer.concat(unsent.splice(0))) || process.exit())

/** A short task's last output, the ends of its streams and its exit come together, and then wake Gantry once. */
const report = (kind: Report["kind"], id: number, content?: Buffer | string): void => {
  if (unsent.push(encode(kind, id, content)) === 1) setImmediate(flush)
}

const tryToSpawn = ({ program, args, cwd, env, stdio: ends, terminal }: Start): ChildProcess | undefined => {
  let fd: number | undefined
  try {
    if (terminal !== undefined) fd = fs.openSync(terminal, fs.constants.O_RDWR | fs.constants.O_NOCTTY)
    const stdio = ends.map((end) => (end === "terminal" ? fd : end))
    return spawn(program, args, { cwd, env, stdio, detached: true }).on("error", () => {})
  } catch {
    return undefined
  } finally {
    if (fd !== undefined) fs.closeSync(fd)
  }
}

const streamOf = (id: number, name: Stream | "stdin"): ChildProcess["stdio"][3] =>
  children.get(id)?.stdio[{ stdin: 0, stdout: 1, stderr: 2, channel: 3 }[name]]

const start = (id: number, request: Start): void => {
  const child = tryToSpawn(request)
  if (child?.pid === undefined) return report("refused", id)
  // Gantry may be killed before it hears of the child.
  writeBlocking(WATCHDOG, Buffer.from(`+ ${child.pid}\n`))
  report("started", id, String(child.pid))
  children.set(id, child)
  for (const name of ["stdout", "stderr", "channel"] as const) {
    const stream = streamOf(id, name)
    if (!stream) report(name, id)
    stream?.on("data", (bytes: Buffer) => report(name, id, bytes))
    stream?.on("error", () => {}).on("close", () => report(name, id))
  }
  flush()
  child.on("exit", (code, signal) => report("exited", id, signal || String(code)))
  // Node says this from the first listener of the stream that closes last, and so before the one above.
  child.on("close", () =>
    process.nextTick(() => {
      children.delete(id)
      report("closed", id)
    }),
  )
}

const serve = (request: Request): void => {
  if (request.do === "start") start(request.id, request)
  // The second of these runs after the event loop has polled again.
  else if (request.do === "poll") setImmediate(() => setImmediate(() => report("polled", request.id)))
  else if (request.do === "kill") children.get(request.id)?.kill(request.signal)
  else {
    const stream = streamOf(request.id, request.stream)
    if (request.do === "destroy") stream?.destroy()
    else if (stream && "pause" in stream) stream[request.do]()
  }
}

let unread = ""
process.stdin
  .setEncoding("utf8")
  .on("data", (text: string) => {
    const lines = (unread + text).split("\n")
    unread = lines.pop()!
    for (const line of lines) serve(JSON.parse(line))
  })
  .on("error", () => process.exit())
  .on("end", () => process.exit())

// Gantry stops the tasks, and needs their exits for that, also when a signal goes to every process.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"]) process.on(signal, () => {})

report("ready", 0)
flush()
