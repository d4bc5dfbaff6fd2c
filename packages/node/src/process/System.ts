/** Everything about processes and paths that differs between POSIX systems and Windows. */
import { toSlashes } from "@gantry/core/text/Paths.js"
import { codeOf, orElse } from "@gantry/core/text/Text.js"
import * as fs from "node:fs"
import * as WindowsLaunch from "./windows/Launch.js"

export const windows = process.platform === "win32"

/** The engine's form of a path, with `/` between its parts. */
export const fromNative = (path: string): string => toSlashes(path, windows)

export interface Launch {
  readonly program: string
  readonly args: Array<string>
  readonly options: { readonly detached: true } | WindowsLaunch.Launch["options"]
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

/** The alias of an app from the Microsoft Store, such as `python.exe`, has a stat only as a link. */
const isFile = (path: string): boolean =>
  orElse(() => fs.lstatSync(path, { throwIfNoEntry: false })?.isDirectory() === false, false)

/** On POSIX, a process leads a group of its own. */
export const toLaunch = (request: WindowsLaunch.Request, resolve: boolean): Launch => {
  if (windows) return WindowsLaunch.toLaunch(request, { env: process.env, isFile })
  const { invocation, env } = request
  const options = { detached: true } as const
  if (invocation._tag === "Shell") return { program: "/bin/sh", args: ["-c", invocation.line], options }
  const [program = "", ...args] = invocation.argv
  return { program: resolve ? findProgram(program, env["PATH"]) : program, args, options }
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

/** A table of processes reads hundreds of these, and `readFileSync` would allocate 128 KB for each. */
const statLine = Buffer.allocUnsafe(2048)

const readStatLine = (pid: number): string => {
  const fd = fs.openSync(`/proc/${pid}/stat`, "r")
  try {
    return statLine.toString("latin1", 0, fs.readSync(fd, statLine, 0, statLine.length, 0))
  } finally {
    fs.closeSync(fd)
  }
}

/** Only where there is a `/proc` as Linux has it. */
export const processInfo = (pid: number): ProcessInfo | undefined => {
  try {
    const text = readStatLine(pid)
    const fields = text.slice(text.lastIndexOf(")") + 2).split(" ", 20)
    // A process whose first thread has ended shows as a zombie while its other threads run on.
    const zombie = fields[0] === "Z" && Number(fields[17]) <= 1
    const [parent, group, foreground] = [Number(fields[1]), Number(fields[2]), Number(fields[5])]
    return { pid, parent, group, foreground, zombie, started: fields[19] ?? "" }
  } catch {
    return undefined
  }
}

export const hasProc = (): boolean => process.platform === "linux" && processInfo(process.pid) !== undefined

/** Other programs may start and end processes all the time. */
const MAX_LISTINGS = 10

/** A process that has ended since `/proc` was listed may have started another first, so that is listed again. */
const processTable = (): Array<ProcessInfo> | undefined => {
  if (!hasProc()) return undefined
  const table = new Map<string, ProcessInfo | undefined>()
  for (let listings = 0, complete = false; !complete && listings < MAX_LISTINGS; listings++) {
    const names = fs.readdirSync("/proc").filter((name) => /^\d+$/.test(name) && !table.has(name))
    for (const name of names) table.set(name, processInfo(Number(name)))
    complete = names.every((name) => table.get(name)?.zombie === false)
  }
  return [...table.values()].filter((info) => info !== undefined)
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
  send(-group, 0) && (processTable()?.some((info) => info.group === group && !info.zombie) ?? true)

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

/** For a system without `/proc`. These options are POSIX's. */
const tableFromPs = (): Array<Pick<ProcessInfo, "pid" | "parent" | "group">> => {
  const numbers = numbersFrom("ps", "-A", "-o", "pid=", "-o", "ppid=", "-o", "pgid=")
  return numbers.flatMap((pid, at) => (at % 3 === 0 ? { pid, parent: numbers[at + 1]!, group: numbers[at + 2]! } : []))
}

/** The groups that descendants of this group's members have made for themselves. */
export const detachedGroups = (group: number): Array<number> => {
  const table = processTable() ?? tableFromPs()
  const family = new Set(table.filter((info) => info.group === group))
  for (const member of family) for (const info of table) if (info.parent === member.pid) family.add(info)
  return [...family].filter((info) => info.pid === info.group && info.group !== group).map((info) => info.group)
}

/** Whether the signal reached something of the group. */
export const signalTree = (group: number, signal: string): boolean => send(-group, signal)

/** The signals that end a run in a script or the CLI. */
export const TERMINATING_SIGNALS: ReadonlyArray<`SIG${"INT" | "TERM" | "HUP" | "QUIT" | "BREAK"}`> = windows
  ? ["SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"]
  : ["SIGINT", "SIGTERM", "SIGQUIT", "SIGHUP"]
