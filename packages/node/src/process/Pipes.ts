/**
 * Real pipes for a command's output. What Node calls a pipe is a socket, which Linux cannot open again, so `> /dev/stderr`
 * fails on it. But a pipe holds a third as much, and a Node program drops what does not fit when it calls `process.exit`.
 * So only an output that its command names gets a pipe.
 */
import type { SpawnRequest } from "@gantry/core/services/Spawner.js"
import { orElse } from "@gantry/core/text/Text.js"
import type { ChildProcess, SpawnOptions } from "node:child_process"
import * as fs from "node:fs"

type Spawn = (program: string, args: Array<string>, options: SpawnOptions) => ChildProcess

const OUTPUTS = [
  [1, /\/dev\/stdout\b|\/(?:dev|proc\/self)\/fd\/1\b/],
  [2, /\/dev\/stderr\b|\/(?:dev|proc\/self)\/fd\/2\b/],
] as const
const BETWEEN_WORDS = /[\s;&|()<>"'`=]+/
const SHELL_FILE = /\.(?:ba|z)?sh$/
const MAX_SCRIPT_BYTES = 1 << 20

const scriptAt = (path: string): string => {
  const stat = fs.statSync(path, { throwIfNoEntry: false })
  return stat?.isFile() && stat.size <= MAX_SCRIPT_BYTES ? fs.readFileSync(path, "latin1") : ""
}

/** The descriptors of those of its outputs that the command line names, or a shell script in it. */
const namedOutputs = ({ invocation, cwd }: SpawnRequest): Array<number> => {
  const line = invocation._tag === "Shell" ? invocation.line : invocation.argv.join(" ")
  const scripts = line.split(BETWEEN_WORDS).filter((word) => SHELL_FILE.test(word))
  const read = (file: string): string => orElse(() => scriptAt(file.startsWith("/") ? file : `${cwd}/${file}`), "")
  const text = [line, ...scripts.map(read)].join("\n")
  return OUTPUTS.flatMap(([fd, name]) => (name.test(text) ? fd : []))
}

/** Node has no call that makes a pipe, so this is a FIFO that has lost its name. Throws where none can be made. */
const open = (): { readonly read: number; readonly write: number } => {
  const folder = fs.mkdtempSync(`${process.getBuiltinModule("node:os").tmpdir()}/gantry-`)
  const path = `${folder}/pipe`
  try {
    const env = { PATH: `/usr/bin:/bin:${process.env["PATH"] ?? ""}` }
    process.getBuiltinModule("node:child_process").spawnSync("mkfifo", [path], { env, stdio: "ignore" })
    const read = fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK)
    try {
      return { read, write: fs.openSync(path, fs.constants.O_WRONLY) }
    } catch (thrown) {
      fs.closeSync(read)
      throw thrown
    }
  } finally {
    fs.rmSync(folder, { recursive: true, force: true })
  }
}

const spawn = (
  named: ReadonlyArray<number>,
  program: string,
  args: Array<string>,
  options: SpawnOptions,
): ChildProcess => {
  const ends = Array.isArray(options.stdio) ? options.stdio : []
  const pipes = ends.map((end, fd) => (end === "pipe" && named.includes(fd) ? orElse(open, undefined) : undefined))
  const stdio = ends.map((end, fd) => pipes[fd]?.write ?? end)
  let child: ChildProcess | undefined
  try {
    return (child = process.getBuiltinModule("node:child_process").spawn(program, args, { ...options, stdio }))
  } finally {
    pipes.forEach((pipe, fd) => {
      if (pipe === undefined) return
      fs.closeSync(pipe.write)
      if (child?.pid === undefined) return fs.closeSync(pipe.read)
      const { Socket } = process.getBuiltinModule("node:net")
      child[fd === 1 ? "stdout" : "stderr"] = new Socket({ fd: pipe.read, readable: true, writable: false })
    })
  }
}

/** Where the request needs one: a `child_process.spawn` whose pipes are real, as far as any can be made. */
export const spawnFor = (request: SpawnRequest): Spawn | undefined => {
  const named = process.platform === "linux" ? namedOutputs(request) : []
  return named.length === 0 ? undefined : (program, args, options) => spawn(named, program, args, options)
}
