/** Everything about processes and paths that differs between POSIX systems and Windows. */
import type { Invocation } from "@gantry/core/plan/Plan.js"
import { quoteForCmd } from "@gantry/core/text/CommandLine.js"
import { codeOf, orElse } from "@gantry/core/text/Text.js"
import * as fs from "node:fs"

export const windows = process.platform === "win32"

/** The engine's form of a path, with `/` between its parts. */
export const fromNative = (path: string): string => (windows ? path.replaceAll("\\", "/") : path)

export interface Launch {
  readonly program: string
  readonly args: Array<string>
  readonly options: { readonly detached?: true; readonly windowsVerbatimArguments?: true; readonly windowsHide?: true }
}

export const isProgram = (path: string): boolean => {
  try {
    const stat = fs.statSync(path, { throwIfNoEntry: false })
    return stat !== undefined && stat.isFile() && (stat.mode & 0o111) !== 0
  } catch {
    return false
  }
}

export const findProgram = (name: string, path: string | undefined): string =>
  name.includes("/")
    ? name
    : (path
        ?.split(":")
        .filter((folder) => folder.startsWith("/"))
        .map((folder) => `${folder}/${name}`)
        .find(isProgram) ?? name)

/** On POSIX, a process leads a group of its own. On Windows only `cmd.exe` can start the `.cmd` shims of packages. */
export const toLaunch = (invocation: Invocation, env: Readonly<Record<string, string>>, resolve: boolean): Launch => {
  const [program = "", ...args] = invocation._tag === "Direct" ? invocation.argv : []
  if (!windows) {
    if (invocation._tag === "Shell")
      return { program: "/bin/sh", args: ["-c", invocation.line], options: { detached: true } }
    return { program: resolve ? findProgram(program, env["PATH"]) : program, args, options: { detached: true } }
  }
  if (/\.(?:exe|com)$/i.test(program)) return { program, args, options: { windowsHide: true } }
  const line = invocation._tag === "Shell" ? invocation.line : [program, ...args].map(quoteForCmd).join(" ")
  return {
    program: process.env["ComSpec"] ?? "cmd.exe",
    args: ["/d", "/s", "/c", `"${line}"`],
    options: { windowsVerbatimArguments: true, windowsHide: true },
  }
}

export interface ProcessInfo {
  readonly pid: number
  readonly parent: number
  readonly group: number
  /** The group in the foreground of its controlling terminal, or -1. */
  readonly foreground: number
  readonly zombie: boolean
  /** Tells a process from a later one with the same id. */
  readonly started: string
}

/** Only where there is a `/proc` as Linux has it. */
export const processInfo = (pid: number): ProcessInfo | undefined => {
  try {
    const text = fs.readFileSync(`/proc/${pid}/stat`, "latin1")
    const fields = text.slice(text.lastIndexOf(")") + 2).split(" ")
    // A process whose first thread has ended shows as a zombie while its other threads run on.
    const zombie = fields[0] === "Z" && Number(fields[17]) <= 1
    const [parent, group, foreground] = [Number(fields[1]), Number(fields[2]), Number(fields[5])]
    return { pid, parent, group, foreground, zombie, started: fields[19] ?? "" }
  } catch {
    return undefined
  }
}

const processTable = (): Array<ProcessInfo> | undefined => {
  if (process.platform !== "linux" || processInfo(process.pid) === undefined) return undefined
  return fs.readdirSync("/proc").flatMap((name) => (/^\d+$/.test(name) ? (processInfo(Number(name)) ?? []) : []))
}

/** Whether the signal reached something. A negative id names a group, and the signal 0 only asks. */
export const send = (id: number, signal: string | 0): boolean => {
  try {
    return process.kill(id, signal)
  } catch (thrown) {
    return signal === 0 && codeOf(thrown) === "EPERM"
  }
}

/** In a container whose first process reaps nothing, a group's dead members linger, and do not count. */
export const groupLives = (group: number): boolean =>
  !windows && send(-group, 0) && (processTable()?.some((info) => info.group === group && !info.zombie) ?? true)

/** The numbers that a program prints, such as `ps`. */
const numbersFrom = (program: string, ...args: Array<string>): Array<number> => {
  const { stdout } = process.getBuiltinModule("node:child_process").spawnSync(program, args, { encoding: "latin1" })
  return (stdout as string | null)?.match(/-?\d+/g)?.map(Number) ?? []
}

/** The living members of a group, but for its leader. */
export const followersOf = (group: number): Array<number> =>
  (
    processTable()?.flatMap((info) => (info.group === group && !info.zombie ? info.pid : [])) ??
    numbersFrom("pgrep", "-g", String(group))
  ).filter((pid) => pid !== group)

/** Where this process stands with its controlling terminal. One in the background is stopped if it touches the input. */
export const jobState = (): "foreground" | "background" | "none" => {
  if (windows) return "none"
  const info = processInfo(process.pid)
  const [group, foreground = -1] = info
    ? [info.group, info.foreground]
    : numbersFrom("ps", "-o", "pgid=", "-o", "tpgid=", "-p", String(process.pid))
  return foreground <= 0 ? "none" : foreground === group ? "foreground" : "background"
}

/** Whether a member of the group has opened `/dev/tty`, as a program does to ask a person. Linux alone can tell. */
export const opensTerminal = (group: number): boolean =>
  process.platform === "linux" &&
  followersOf(group).some((pid) =>
    orElse(
      () => fs.readdirSync(`/proc/${pid}/fd`).some((fd) => fs.readlinkSync(`/proc/${pid}/fd/${fd}`) === "/dev/tty"),
      false,
    ),
  )

/** The groups that descendants of this group's members have made for themselves. Linux alone can tell. */
export const detachedGroups = (group: number): Array<number> => {
  const table = processTable() ?? []
  const family = new Set(table.filter((info) => info.group === group))
  for (const member of family) for (const info of table) if (info.parent === member.pid) family.add(info)
  return [...family].filter((info) => info.pid === info.group && info.group !== group).map((info) => info.group)
}

/** Whether the signal reached something. Windows has no signals, so there the tree is ended at once. */
export const signalTree = (pid: number, signal: string): boolean => {
  if (!windows) return send(-pid, signal)
  const { spawnSync } = process.getBuiltinModule("node:child_process")
  return spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"], { stdio: "ignore", windowsHide: true }).status === 0
}

/** The signals that end a run in a script or the CLI. */
export const TERMINATING_SIGNALS: ReadonlyArray<NodeJS.Signals> = windows
  ? ["SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"]
  : ["SIGINT", "SIGTERM", "SIGQUIT", "SIGHUP"]
