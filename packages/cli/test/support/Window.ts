/** Starts the built bin in a real pseudo-terminal, and reads its screen as a terminal would show it. */
import { spawn } from "@lydell/node-pty"
import xterm from "@xterm/headless"
import { join } from "node:path"
import { onTestFinished } from "vitest"
import { bin } from "./Bin.js"

const AMBIENT = /^(CI|FORCE_COLOR|NO_COLOR|NODE_ENV|NODE_PATH|GITHUB_ACTIONS|(GANTRY|TURBO|JITI|VERCEL_ARTIFACTS)_.*)$/

export const inWindow = (
  cwd: string,
  args: Array<string>,
  {
    env = {},
    cols = 100,
    rows = 20,
    program = bin,
    shell,
  }: { env?: Record<string, string>; cols?: number; rows?: number; program?: string; shell?: string } = {},
) => {
  const inherited = Object.fromEntries(Object.entries(process.env).filter(([name]) => !AMBIENT.test(name)))
  const emulator = new xterm.Terminal({ cols, rows, scrollback: 100_000, allowProposedApi: true })
  // The shell outlasts the bin, so that all output is read and the terminal's mode can be asked for.
  // In `shell`, a line for `sh`, `run "$@"` is the whole command.
  const script = `run() { sh -c 'echo $$ > window.pid; exec "$@"' sh "$@"; }; ${shell ?? 'run "$@"'}; echo "[exit $? $(stty -a | grep -o -e '-*icanon')]"; read _`
  const child = spawn("sh", ["-c", script, "sh", process.execPath, program, ...args], {
    cwd,
    cols,
    rows,
    env: { ...inherited, TERM: "xterm-256color", TURBO_CONFIG_DIR_PATH: join(bin, "none"), ...env },
  })
  const gone = new Promise((resolve) => child.onExit(resolve))
  onTestFinished(async () => {
    try {
      process.kill(-child.pid, "SIGKILL")
    } catch {
      // It has ended.
    }
    await gone
  })
  let raw = ""
  const watchers = new Set<() => void>()
  child.onData((data) => {
    raw += data
    emulator.write(data, () => watchers.forEach((watcher) => watcher()))
  })
  const text = () => {
    const buffer = emulator.buffer.active
    return Array.from({ length: buffer.length }, (_, y) => buffer.getLine(y)!.translateToString(true).trimEnd())
      .join("\n")
      .trimEnd()
  }
  /** Gives the screen once it holds this, and rejects if the bin ends first. */
  const shows = (wanted: string | RegExp) =>
    new Promise<string>((resolve, reject) => {
      const check = () => {
        const now = text()
        if (typeof wanted === "string" ? now.includes(wanted) : wanted.test(now)) resolve(now)
        else if (/\[exit .*\]/.test(now)) reject(new Error(`Ended without ${wanted}:\n${now}`))
        else return
        watchers.delete(check)
      }
      watchers.add(check)
      check()
    })
  return {
    emulator,
    shows,
    raw: () => raw,
    press: (keys: string) => child.write(keys),
    resize: (cols: number, rows: number) => {
      emulator.resize(cols, rows)
      child.resize(cols, rows)
    },
    ended: async () => {
      const screen = await shows(/\[exit .*\]/)
      const [, code, mode] = /\[exit (\d+) (.*)\]/.exec(screen)!
      const restored = mode === "icanon" && emulator.buffer.active.type === "normal" && emulator.modes.wraparoundMode
      return { screen, code: Number(code), restored }
    },
  }
}
