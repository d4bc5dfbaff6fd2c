// A process that does what a test tells it over a loopback connection, and ends with that connection.
const { spawn } = process.getBuiltinModule("node:child_process")
const [port, name, ...args] = process.argv.slice(2)
const socket = process.getBuiltinModule("node:net").connect({ port: Number(port), host: "127.0.0.1", noDelay: true })
const tell = (message) => socket.write(`${JSON.stringify(message)}\n`)
const heard = []

const actions = {
  write: (stream, base64) => new Promise((done) => process[stream].write(Buffer.from(base64, "base64"), () => done())),
  exit: (code) => process.exit(code),
  trap: (signal) => void process.on(signal, () => tell({ signal, count: heard.push(signal) })),
  heard: () => heard,
  fork: (child, options) => void spawn(process.execPath, [__filename, port, child], options).unref(),
  readStdin: async () => Buffer.concat(await process.stdin.toArray()).toString(),
  // A read that would block tells an open input from one that has ended, without waiting.
  stdinIsOpen: () => {
    try {
      return process.getBuiltinModule("node:fs").readSync(process.stdin.fd, Buffer.alloc(1)) > 0
    } catch (error) {
      return error.code === "EAGAIN"
    }
  },
}

for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {})
for (const event of ["close", "error"]) socket.on(event, () => process.exit(99))
process
  .getBuiltinModule("node:readline")
  .createInterface({ input: socket })
  .on("line", async (line) => {
    const { id, action, values } = JSON.parse(line)
    tell({ id, value: await actions[action](...values) })
  })
tell({ name, args, pid: process.pid, cwd: process.cwd(), env: process.env })
