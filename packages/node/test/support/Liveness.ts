/** Tells whether real processes still run. */
import * as fs from "node:fs"
import { vi } from "vitest"

const statOf = (pid: number | string) => {
  try {
    const text = fs.readFileSync(`/proc/${pid}/stat`, "latin1")
    const fields = text.slice(text.lastIndexOf(")") + 2).split(" ")
    return { state: fields[0], parent: Number(fields[1]), threads: Number(fields[17]) }
  } catch {
    return undefined
  }
}

/** A zombie is not alive: in a container, nothing may ever reap it. */
export const alive = (pid: number) => {
  const stat = statOf(pid)
  if (stat !== undefined) return stat.state !== "Z" || stat.threads > 1
  try {
    return process.kill(pid, 0)
  } catch {
    return false
  }
}

/** Waits for a condition that has no event. The deadline only catches a hang. */
export const eventually = (holds: () => unknown) => vi.waitUntil(holds, { interval: 10, timeout: 60_000 })

export const gone = (...pids: Array<number>) => eventually(() => !pids.some(alive))

/** Linux only. */
export const suspended = (pid: number) => statOf(pid)?.state === "T"

/** Linux only. */
export const childrenOf = (pid: number) =>
  fs
    .readdirSync("/proc")
    .filter((name) => /^\d+$/.test(name) && statOf(name)?.parent === pid)
    .map(Number)
