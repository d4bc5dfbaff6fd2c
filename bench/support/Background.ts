/** Runs a server or a worker for as long as a scenario needs it. */
import { spawn } from "node:child_process"
import { once } from "node:events"
import * as fs from "node:fs"
import { join } from "node:path"
import { setTimeout } from "node:timers/promises"
import type { Bench } from "./Bench.js"

export interface Program {
  readonly command: ReadonlyArray<string>
  readonly env: Readonly<Record<string, string>>
  readonly cwd?: string
  /** What it prints once it is up; its address by default. */
  readonly ready?: RegExp
}

export interface Running {
  /** The text that showed it to be up. */
  readonly origin: string
  readonly pid: number | undefined
  readonly kill: () => void
}

let logs = 0

/** Its output goes to a file. */
export const serving = async <A>(bench: Bench, program: Program, use: (server: Running) => Promise<A>): Promise<A> => {
  const { command, env, cwd = bench.project, ready = /http:\/\/127\.0\.0\.1:\d+/ } = program
  const log = join(bench.folder, `background-${logs++}.log`)
  const fd = fs.openSync(log, "w")
  const child = spawn(command[0]!, command.slice(1), { cwd, env: { ...bench.env, ...env }, stdio: ["ignore", fd, fd] })
  fs.closeSync(fd)
  const ended = once(child, "exit")
  const kill = (): void => void child.kill("SIGKILL")
  try {
    for (let tries = 0; tries < 400 && child.exitCode === null; tries++) {
      const origin = ready.exec(fs.readFileSync(log, "utf8"))?.[0]
      if (origin !== undefined) return await use({ origin, pid: child.pid, kill })
      await setTimeout(50)
    }
    throw new Error(`${command[0]} did not start: ${fs.readFileSync(log, "utf8").slice(-2000)}`)
  } finally {
    kill()
    await ended
    fs.rmSync(log)
  }
}
