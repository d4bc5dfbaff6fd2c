/** Starts the built bin as a user would, and ends it with the test. */
import { spawn } from "node:child_process"
import { join } from "node:path"
import { fileURLToPath } from "node:url"
import { onTestFailed, onTestFinished } from "vitest"

export const repository = fileURLToPath(new URL("../../../..", import.meta.url))
export const bin = join(repository, "dist/bin.cjs")

export interface Options {
  readonly cwd: string
  readonly env?: Record<string, string>
  /** A line for `sh`, in which `"$@"` is the whole command, as in `"$@" | head -1`. */
  readonly shell?: string
}

export interface Ended {
  readonly code: number | null
  readonly stdout: string
  readonly stderr: string
}

/** What the machine's own settings would change. */
const AMBIENT = /^(CI|FORCE_COLOR|NO_COLOR|NODE_ENV|NODE_PATH|GITHUB_ACTIONS|(GANTRY|TURBO|JITI|VERCEL_ARTIFACTS)_.*)$/

/** Hides the logins of whoever runs the tests. */
const NO_LOGINS = { TURBO_CONFIG_DIR_PATH: join(bin, "none") }

const holds = (output: string, [first, ...rest]: Array<string>): boolean =>
  first === undefined || (output.includes(first) && holds(output.slice(output.indexOf(first) + first.length), rest))

export const start = (args: Array<string>, { cwd, env, shell }: Options) => {
  const inherited = Object.fromEntries(Object.entries(process.env).filter(([name]) => !AMBIENT.test(name)))
  const command = [...(shell === undefined ? [] : ["sh", "-c", shell, "sh"]), process.execPath, bin, ...args]
  const child = spawn(command[0]!, command.slice(1), {
    cwd,
    env: { ...inherited, ...NO_LOGINS, ...env },
    stdio: "pipe",
  })
  const seen = { stdout: "", stderr: "" }
  const watchers = new Set<() => void>()
  for (const stream of ["stdout", "stderr"] as const) {
    child[stream].setEncoding("utf8").on("data", (text: string) => {
      seen[stream] += text
      for (const watcher of watchers) watcher()
    })
  }
  const ended = new Promise<Ended>((resolve, reject) => {
    child.on("error", reject).on("close", (code) => resolve({ code, ...seen }))
  })
  onTestFinished(async () => {
    child.kill("SIGKILL")
    for (const stream of child.stdio) stream?.destroy()
    await ended
  })
  // A test that waits in vain only says that it timed out.
  onTestFailed(() => console.error(`gantry ${args.join(" ")} printed:\n${(seen.stdout + seen.stderr).slice(-4000)}`))
  /** Resolves once either stream has held the texts in this order, and rejects if the process ends first. */
  const printed = (...texts: Array<string>) =>
    new Promise<void>((resolve, reject) => {
      const check = () => (holds(seen.stdout, texts) || holds(seen.stderr, texts)) && resolve()
      watchers.add(check)
      check()
      void ended.then(() => reject(new Error(`Ended without "${texts.join('", then "')}".`)), reject)
    })
  return { child, ended, printed }
}

/** The lines that `--events` printed. Throws if any is not JSON. */
export const eventsOf = ({ stdout }: Ended) =>
  stdout
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line))
