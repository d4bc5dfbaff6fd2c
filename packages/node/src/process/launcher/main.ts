/**
 * The launcher's program: it starts processes for Gantry, and relays their output and their exits. It is useful only
 * while it is small, so it imports next to nothing. It ends with its input, and so with Gantry.
 */
import type { ChildProcess } from "node:child_process"
import { encode, type Report, type Request, type Start } from "./Protocol.js"

const fs = process.getBuiltinModule("node:fs")
const { spawn } = process.getBuiltinModule("node:child_process")

const REPORTS = 1
const WATCHDOG = 3

const children = new Map<number, ChildProcess>()

/** It waits while the reader is behind, so nothing piles up here. Gives false if the reader has gone. */
const write = (fd: number, bytes: Buffer): boolean => {
  for (let written = 0; written < bytes.length;) {
    try {
      written += fs.writeSync(fd, bytes, written)
    } catch (thrown) {
      if (!(thrown instanceof Error && "code" in thrown && thrown.code === "EAGAIN")) return false
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1)
    }
  }
  return true
}

const unsent: Array<Buffer> = []

const flush = (): void =>
  void (unsent.length === 0 || write(REPORTS, Buffer.concat(unsent.splice(0))) || process.exit())

/** A short task's last output, the ends of its streams and its exit come together, and then wake Gantry once. */
const report = (kind: Report["kind"], id: number, content?: Buffer | string): void => {
  if (unsent.push(encode(kind, id, content)) === 1) setImmediate(flush)
}

const tryToSpawn = ({ program, args, cwd, env, stdin }: Start): ChildProcess | undefined => {
  try {
    return spawn(program, args, { cwd, env, stdio: [stdin, "pipe", "pipe"], detached: true }).on("error", () => {})
  } catch {
    return undefined
  }
}

const start = (id: number, request: Start): void => {
  const child = tryToSpawn(request)
  if (child?.pid === undefined) return report("refused", id)
  // Gantry may be killed before it hears of the child.
  write(WATCHDOG, Buffer.from(`+ ${child.pid}\n`))
  report("started", id, String(child.pid))
  flush()
  children.set(id, child)
  for (const stream of ["stdout", "stderr"] as const)
    child[stream]!.on("data", (bytes: Buffer) => report(stream, id, bytes))
      .on("error", () => {})
      .on("close", () => report(stream, id))
  child.on("exit", (code, signal) => report("exited", id, signal || String(code)))
  child.on("close", () => children.delete(id))
}

const serve = (request: Request): void => {
  if (request.do === "start") start(request.id, request)
  // The second of these runs after the event loop has polled again.
  else if (request.do === "poll") setImmediate(() => setImmediate(() => report("polled", request.id)))
  else if (request.do === "destroy") children.get(request.id)?.[request.stream]?.destroy()
  else children.get(request.id)?.[request.stream]?.[request.do]()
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
