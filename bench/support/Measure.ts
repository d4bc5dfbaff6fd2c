/** Times whole commands, in turn, and takes their peak memory. */
import { execFileSync, spawnSync } from "node:child_process"
import * as fs from "node:fs"
import { join } from "node:path"
import type { Bench } from "./Bench.js"

export interface Contender {
  readonly cwd: string
  readonly command: ReadonlyArray<string>
  readonly env?: Readonly<Record<string, string>>
  /** Runs before each round, untimed. */
  readonly prepare?: (round: number) => void
  /** Where the command's output goes; a file by default. */
  readonly output?: string
}

export const median = (values: ReadonlyArray<number>): number => {
  const sorted = values.toSorted((a, b) => a - b)
  return (sorted[(sorted.length - 1) >> 1]! + sorted[sorted.length >> 1]!) / 2
}

export const outputOf = (bench: Bench): string => fs.readFileSync(join(bench.folder, "output"), "utf8")

/** Milliseconds. Throws if the command fails. */
export const once = (bench: Bench, { cwd, command, env, output }: Contender): number => {
  const fd = fs.openSync(output ?? join(bench.folder, "output"), "w")
  const started = performance.now()
  const { status, error } = spawnSync(command[0]!, command.slice(1), {
    cwd,
    env: { ...bench.env, ...env },
    stdio: ["ignore", fd, fd],
  })
  const millis = performance.now() - started
  fs.closeSync(fd)
  if (status !== 0)
    throw new Error(`${command.join(" ")} failed in ${cwd}: ${error?.message ?? outputOf(bench).slice(-2000)}`)
  return millis
}

/** The median of each contender. They take turns within each round, so that a slow minute is slow for all. */
export const race = (bench: Bench, contenders: ReadonlyArray<Contender>, rounds: number): Array<number> => {
  const times = contenders.map((): Array<number> => [])
  for (let round = 0; round < (bench.settings.rounds ?? rounds); round++) {
    const order = [...contenders.keys()]
    for (const at of round % 2 === 0 ? order : order.reverse()) {
      const contender = contenders[at]!
      contender.prepare?.(round)
      // Nobody pays for writing back what the one before left in memory.
      if (contender.prepare) execFileSync("sync")
      times[at]!.push(once(bench, contender))
    }
  }
  return times.map(median)
}

/** The peak resident memory of the command's largest process, in megabytes, as GNU time reports it. */
export const peak = (bench: Bench, contender: Contender): number => {
  const file = join(bench.folder, "peak")
  if (!fs.existsSync("/usr/bin/time")) return NaN
  once(bench, { ...contender, command: ["/usr/bin/time", "-f", "%M", "-o", file, ...contender.command] })
  return Number(fs.readFileSync(file, "utf8")) / 1024
}
