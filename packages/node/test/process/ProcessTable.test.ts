// A listing of /proc is no snapshot: a launcher may start its worker, and end, before its own state is read.
import { spawn } from "node:child_process"
import { once } from "node:events"
import { expect, it, onTestFinished, vi } from "vitest"
import { followersOf, groupLives, send } from "../../src/process/System.js"

const staleListings = vi.hoisted(() => [])

vi.mock("node:fs", async (original) => {
  const fs = await original()
  return { ...fs, readdirSync: (path) => (path === "/proc" && staleListings.pop()) || fs.readdirSync(path) }
})

it.runIf(process.platform === "linux")(
  "finds a worker that came after the listing, whose launcher has gone",
  async () => {
    const launcher = spawn("sh", ["-c", "sleep 60 > /dev/null & echo $!"], {
      detached: true,
      stdio: ["ignore", "pipe", "ignore"],
    })
    const [[printed]] = await Promise.all([once(launcher.stdout, "data"), once(launcher, "exit")])
    onTestFinished(() => void send(Number(printed), "SIGKILL"))
    staleListings.push([String(launcher.pid)])
    expect(groupLives(launcher.pid)).toBe(true)
    staleListings.push([String(launcher.pid)])
    expect(followersOf(launcher.pid)).toEqual([Number(printed)])
  },
)
