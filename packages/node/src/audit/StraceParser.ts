/** Reads the output of `strace -f -y` line by line, and reports accesses. Text is held as bytes, one to a character. */
import type { Access, FileAccess } from "@gantry/core/audit/AccessTracer.js"
import * as Paths from "@gantry/core/text/Paths.js"

/** The calls that name a file, change the folder or start a process. A `?` passes over one that the machine lacks. */
export const CALLS = "%file,fchdir,?fork,?vfork,clone,?clone3,?io_uring_setup"

export interface Setting {
  /** Where the first process starts. */
  readonly cwd: string
  /** The file that each Node process should load. */
  readonly preload: string
  /** Resolves the links in a path that is given as bytes, as far as it still exists. */
  readonly resolveLinks: (path: string) => string
  readonly report: (access: Access) => void
}

export interface Parser {
  readonly push: (bytes: string) => void
  /** Reports a gap unless the trace has shown the end of every process. */
  readonly end: () => void
}

/** What the threads of one process share. */
interface Traced {
  cwd: string
  /** For Node: `script` once it has read code, and `preloaded` once it has read the preload. */
  node?: "started" | "script" | "preloaded" | undefined
}

const TEXT = String.raw`(?:[^"\\]|\\.)*`
/** A path, behind the descriptor of its folder in the calls that have one. */
const PATH = new RegExp(String.raw`(?:(?:AT_FDCWD|\d+)(?:<([^>]*)>)?(?:\(deleted\))?, )?"(${TEXT})"`, "g")
/** A file's name may look like a result, but has its quotes and angle brackets escaped. */
const RESULT = /\) += (-?\d+|\?)(?:<([^>]*)>(?:\(deleted\))?| (E\w+) [^"<>]*| <unavailable>| \(INJECTED\))?$/
const LINE = /^(\d+) +(?:<\.\.\. \w+ resumed>(.*)|(.*?)( <(?:unfinished|pid changed to (\d+)) \.\.\.>)?)$/
const ESCAPES: Readonly<Record<string, string>> = { n: "\n", t: "\t", r: "\r", v: "\v", f: "\f" }
/** A new process's lines wait for the line in which its parent makes it, which says where it is. */
const MAX_WAITING = 1000

const NO_PRELOAD = "a Node process ran without the audit's NODE_OPTIONS, so its variables were not observed"

const unescape = (text: string): string =>
  text.replace(/\\([0-7]{1,3}|x[\da-f]{2}|.)/g, (_, code: string) =>
    /^[0-7]|^x./.test(code)
      ? String.fromCharCode(code[0] === "x" ? parseInt(code.slice(1), 16) : parseInt(code, 8))
      : (ESCAPES[code] ?? code),
  )

/** It copies, so that a path which is kept does not keep the whole chunk that it was cut from. */
const toText = (bytes: string): string => Buffer.from(bytes, "latin1").toString()
const toBytes = (text: string): string => Buffer.from(text).toString("latin1")

const accessOfOpen = (flags: string): FileAccess | undefined => {
  if (/O_PATH|O_TMPFILE/.test(flags)) return undefined
  if (flags.includes("O_DIRECTORY")) return "list"
  if (/O_WRONLY|O_TRUNC|O_EXCL/.test(flags)) return "write"
  return /O_RDWR|O_CREAT/.test(flags) ? "update" : "read"
}

export const parser = ({ cwd, preload, resolveLinks, report }: Setting): Parser => {
  const preloadBytes = toBytes(preload)
  const living = new Map<string, Traced>()
  const unfinished = new Map<string, string>()
  const waiting = new Map<string, Array<string>>()
  let started = false
  let rest = ""

  const gap = (reason: string): void => report({ _tag: "Gap", reason })
  const file = (how: FileAccess, path: string): void =>
    report({ _tag: "File", how, path: toText(Paths.normalize(path)) })
  /** For the calls that act on a link itself. */
  const inRealFolder = (path: string): string => {
    const trimmed = path.replace(/(?<=.)\/+$/, "")
    return Paths.child(resolveLinks(Paths.parent(trimmed)), Paths.name(trimmed))
  }

  const adopt = (pid: string, traced: Traced): void => {
    living.set(pid, traced)
    const lines = waiting.get(pid) ?? []
    waiting.delete(pid)
    for (const line of lines) onCall(pid, line)
  }

  const onOpen = (traced: Traced, how: FileAccess | undefined, path: string): void => {
    if (how === undefined) return
    file(how, path)
    if (traced.node === undefined || traced.node === "preloaded") return
    if (path === preloadBytes) traced.node = "preloaded"
    else if (/\.[cm]?[jt]s$/.test(path)) traced.node = "script"
  }

  const onSuccess = (traced: Traced, name: string, paths: ReadonlyArray<string>): void => {
    const [first, second] = paths
    if (first === undefined) return
    if (name === "chdir") traced.cwd = resolveLinks(first)
    if (name === "execve") traced.node = /\/node(?:js)?$/.test(first) ? "started" : undefined
    if (name === "execve" || name === "link") file("read", resolveLinks(first))
    if (name === "truncate") file("write", resolveLinks(first))
    if (name === "unlink" || name === "rename") file("remove", inRealFolder(first))
    if (second !== undefined && (name === "rename" || name === "link" || name === "symlink"))
      file("write", inRealFolder(second))
  }

  const onCall = (pid: string, text: string): void => {
    const traced = living.get(pid)
    if (traced === undefined) {
      const count = waiting.get(pid)?.push(text) ?? waiting.set(pid, [text]).get(pid)!.length
      return void (count >= MAX_WAITING && adopt(pid, { cwd: toBytes(cwd) }))
    }
    if (text.startsWith("+++")) {
      if (traced.node === "script") gap(NO_PRELOAD)
      return void living.delete(/superseded by execve in pid (\d+)/.exec(text)?.[1] ?? pid)
    }
    const call = text.slice(0, text.indexOf("("))
    const [, result, opened, error] = RESULT.exec(text) ?? []
    if (text.startsWith("---") || result === "?") return
    if (result === undefined) return gap("strace printed a line that Gantry cannot read")
    const failed = result.startsWith("-")
    if (/^(?:v?fork|clone3?)$/.test(call))
      return void (failed || adopt(result, text.includes("CLONE_THREAD") ? traced : { cwd: traced.cwd }))
    if (call === "io_uring_setup")
      return void (failed || gap("it used io_uring, whose reads and writes strace cannot see"))
    if (call === "fchdir") return void (failed || (traced.cwd = unescape(/<([^>]*)>/.exec(text)?.[1] ?? traced.cwd)))

    const name = call.replace(/(?<!^cre)at2?$/, "")
    const opens = name === "open" || name === "creat"
    const flags = (): string => (name === "creat" ? "O_TRUNC" : text.replace(PATH, "").replace(/<[^>]*>/g, ""))
    if (opens && !failed) return onOpen(traced, accessOfOpen(flags()), unescape(opened ?? ""))
    if (failed ? error !== "ENOENT" : !/^(?:chdir|execve|truncate|rename|(?:un|sym)?link)$/.test(name)) return
    const paths = [...text.matchAll(PATH)].map(([, folder, path]) => {
      const written = unescape(path!)
      return written.startsWith("/")
        ? written
        : Paths.child(folder === undefined ? traced.cwd : unescape(folder), written)
    })
    if (!failed) onSuccess(traced, name, paths)
    else if (paths[0] !== undefined) file(opens && accessOfOpen(flags()) === "read" ? "miss" : "absent", paths[0])
  }

  const onLine = (line: string): void => {
    const [, pid, resumed, whole = "", cut, newPid] = LINE.exec(line) ?? []
    if (pid === undefined) return gap("strace printed a line that Gantry cannot read")
    if (!started) living.set(pid, { cwd: toBytes(cwd) })
    started = true
    if (cut !== undefined) return void unfinished.set(newPid ?? pid, whole)
    if (resumed === undefined) return onCall(pid, whole)
    const start = unfinished.get(pid)
    unfinished.delete(pid)
    if (start !== undefined) onCall(pid, start + resumed)
  }

  return {
    push: (bytes) => {
      const lines = (rest + bytes).split("\n")
      rest = lines.pop()!
      lines.forEach(onLine)
    },
    end: () => {
      for (const pid of waiting.keys()) adopt(pid, { cwd: toBytes(cwd) })
      if (!started || rest !== "" || living.size > 0) gap("its trace broke off before its processes had ended")
    },
  }
}
