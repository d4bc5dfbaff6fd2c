/**
 * Makes a pseudo-terminal a task's controlling one. When a session's leader exits, the system hangs up on its group,
 * which would kill a server in the midst of its cleanup, and what a launcher leaves for its teardown. So the leader is
 * a shell that runs the command, reports how it ended, and stays until it is the last of its group.
 */
import type { ProcessExit } from "@gantry/core/services/Spawner.js"
import * as Effect from "effect/Effect"
import type { ChildProcess } from "node:child_process"
import type { Source } from "./ChildOutput.js"
import { RelayedChild } from "./forkServer/RelayedChild.js"
import * as System from "./System.js"

const SIGNALS = "HUP INT QUIT ABRT USR1 USR2 PIPE ALRM TERM"

/**
 * A leader's first opening of a terminal makes it the controlling one. Descriptor 3 leads to Gantry, and also takes the
 * shell's own words, such as "Killed". No variable is set, since the command would inherit it.
 */
const SCRIPT = `true <> "$1"; shift
exec 4>&2 2>&3
trap : ${SIGNALS}
(exec "$@" 2>&4 3>&- 4>&-)
set -- $?
trap '' ${SIGNALS}
exec < /dev/null > /dev/null 4>&-
echo "=$1" >&3
read -r _ <&3`

type Env = Readonly<Record<string, string>>

/** The arguments for `/bin/sh`. Gives nothing for a program that is not found, so that its start fails as usual. */
export const argumentsFor = (
  { program, args }: System.Launch,
  cwd: string,
  env: Env,
  terminal: string,
): Array<string> | undefined => {
  const found = System.findProgram(program, env["PATH"])
  if (!found.includes("/") || !System.isProgram(found.startsWith("/") ? found : `${cwd}/${found}`)) return undefined
  // A shell drops the variables whose names it could not spell.
  const odd = found === "/bin/sh" ? [] : Object.keys(env).filter((name) => !/^[A-Za-z_]\w*$/.test(name))
  if (odd.length > 0 && found.includes("=")) return undefined
  const restore = odd.length === 0 ? [] : ["/usr/bin/env", "--", ...odd.map((name) => `${name}=${env[name]}`)]
  return ["-c", SCRIPT, "gantry-terminal", terminal, ...restore, found, ...args]
}

/** A shell gives 128 and the signal's number for a command that was killed, and then also says so. */
const exitOf = (status: number, remark: string): ProcessExit => {
  const { signals } = process.getBuiltinModule("node:os").constants
  const signal = remark === "" ? undefined : Object.entries(signals).find(([, number]) => number === status - 128)?.[0]
  return { code: signal === undefined ? status : undefined, signal }
}

export interface SessionLeader {
  /** Calls back once, when the command has ended. */
  readonly onExit: (listener: (exit: ProcessExit) => void) => void
  /** Whether nothing else is left of the group. */
  readonly leaveIfAlone: () => boolean
  /** Ends once the leader is gone. */
  readonly dismiss: Effect.Effect<void>
}

/** `child` was started with `argumentsFor`, and with a pipe as its descriptor 3. */
export const make = (child: ChildProcess | RelayedChild, pid: number): SessionLeader => {
  const channel: Source = child instanceof RelayedChild ? child.channel : child.stdio[3]!
  const gone = new Promise<ProcessExit>((resolve) =>
    child.on("exit", (code: number | null, signal: string | null) =>
      resolve({ code: code ?? undefined, signal: signal ?? undefined }),
    ),
  )
  const reported = new Promise<ProcessExit>((resolve) => {
    let text = ""
    channel.on("error", () => {})
    channel.on("data", (data) => {
      const match = /^=(\d+)\n/m.exec((text += Buffer.from(data).toString("latin1")))
      if (match === null) return
      leaveIfAlone()
      resolve(exitOf(Number(match[1]), text.slice(0, match.index)))
    })
  })
  let left = false
  const leave = (): true => {
    // It is our own child, so this reaches no stranger. It works on a suspended one too.
    child.kill("SIGKILL")
    channel.destroy?.()
    return (left = true)
  }
  const leaveIfAlone = (): boolean => left || (System.followersOf(pid).length === 0 && leave())
  return {
    onExit: (listener) => void Promise.race([reported, gone]).then(listener),
    leaveIfAlone,
    dismiss: Effect.asVoid(Effect.promise(() => leave() && gone)),
  }
}
