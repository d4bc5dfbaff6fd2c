/** Real child processes that print, fork and exit on request, so that no test sleeps. */
import { EventEmitter, once } from "node:events"
import { type AddressInfo, createServer, type Socket } from "node:net"
import { createInterface } from "node:readline"
import { fileURLToPath } from "node:url"
import { onTestFinished } from "vitest"

const PROGRAM = fileURLToPath(new URL("puppet.cjs", import.meta.url))

interface Hello {
  name: string
  pid: number
  args: Array<string>
  cwd: string
  env: Record<string, string>
}

const puppetOf = (socket: Socket, hello: Hello, replies: EventEmitter) => {
  let requests = 0
  const send = (action: string, ...values: Array<unknown>) =>
    socket.write(`${JSON.stringify({ id: ++requests, action, values })}\n`)
  const ask = async (action: string, ...values: Array<unknown>) => {
    send(action, ...values)
    return (await once(replies, String(requests)))[0]
  }
  return {
    ...hello,
    /** Tells of its end where its id means nothing, as under Wine. */
    disconnected: new Promise((resolve) => socket.once("close", resolve)),
    /** Resolves once the bytes have left the puppet. */
    write: (data: string | Uint8Array, stream: "stdout" | "stderr" = "stdout") =>
      ask("write", stream, Buffer.from(data).toString("base64")),
    exit: (code = 0) => void send("exit", code),
    /** From now on the puppet survives this signal, and reports it. */
    trap: (signal: string) => ask("trap", signal),
    /** Call it before the signal can come. */
    hears: (signal: string) => once(replies, signal),
    heard: (): Promise<Array<string>> => ask("heard"),
    /** Starts another puppet as a child of this one. */
    fork: (name: string, options: { detached?: boolean; stdio?: "inherit" | "ignore" } = {}) =>
      ask("fork", name, { stdio: "inherit", ...options }),
    readStdin: (): Promise<string> => ask("readStdin"),
    stdinIsOpen: (): Promise<boolean> => ask("stdinIsOpen"),
  }
}

export type Puppet = ReturnType<typeof puppetOf>

/** Every puppet that is left exits when the test ends. */
export const puppets = async () => {
  const started: Array<string> = []
  const unclaimed: Array<Puppet> = []
  const arrivals = new EventEmitter().setMaxListeners(0)
  const sockets: Array<Socket> = []
  const server = createServer({ noDelay: true }, (socket) => {
    sockets.push(socket)
    const replies = new EventEmitter()
    const lines = createInterface({ input: socket })
    for (const source of [socket, lines]) source.on("error", () => {})
    lines.on("line", (line) => {
      const message = JSON.parse(line)
      if (!("pid" in message)) return void replies.emit(message.signal ?? String(message.id), message.value)
      started.push(message.name)
      unclaimed.push(puppetOf(socket, message, replies))
      arrivals.emit("puppet")
    })
  })
  await once(server.listen(0, "127.0.0.1"), "listening")
  onTestFinished(() => {
    server.close()
    for (const socket of sockets) socket.destroy()
  })
  const argv = (name: string) => [process.execPath, PROGRAM, String((server.address() as AddressInfo).port), name]
  return {
    /** The names of all that have started, in order. */
    started,
    argv,
    /** A command line that needs no shell. */
    command: (name: string) =>
      argv(name)
        .map((word) => `'${word}'`)
        .join(" "),
    /** The next start of the puppet with this name. */
    next: async (name: string) => {
      for (;;) {
        const at = unclaimed.findIndex((puppet) => puppet.name === name)
        if (at >= 0) return unclaimed.splice(at, 1)[0]!
        await once(arrivals, "puppet")
      }
    },
  }
}
