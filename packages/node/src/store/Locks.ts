/**
 * One lock file for each task, which names its holder. On the holder's own machine its process tells at once whether it
 * lives; from elsewhere, only the file's time does, which the holder renews.
 */
import type { Lock } from "@gantry/core/services/Store.js"
import { codeOf } from "@gantry/core/text/Text.js"
import * as Effect from "effect/Effect"
import * as fs from "node:fs"
import { sha256 } from "../files/Bytes.js"
import { unlessMissing } from "../files/NodeFiles.js"
import { processInfo, send } from "../process/System.js"
import { type Layout, removeQuietly, uniqueName } from "./Layout.js"

const RENEW_MS = 5_000
const STALE_MS = 30_000
/** A lock is written a moment after it is created. One that stays unreadable for this long never will be. */
const UNWRITTEN_MS = 1_000
const POLL_MS = 25

interface Holder {
  /** The machine and the process namespace, within which `pid` means something. */
  readonly place: string
  readonly pid: number
  readonly started: string | undefined
}

let self: Holder | undefined

const me = (): Holder => {
  const namespace = (): string => {
    try {
      return fs.readlinkSync("/proc/self/ns/pid")
    } catch {
      return ""
    }
  }
  return (self ??= {
    place: `${process.getBuiltinModule("node:os").hostname()} ${namespace()}`,
    pid: process.pid,
    started: processInfo(process.pid)?.started,
  })
}

const parse = (text: string): Holder | undefined => {
  try {
    const holder = JSON.parse(text)
    return typeof holder.place === "string" && Number.isInteger(holder.pid) && holder.pid > 0 ? holder : undefined
  } catch {
    return undefined
  }
}

interface Sighting {
  readonly dead: boolean
  /** Differs for every lock file that there has been. */
  readonly identity: string
}

const look = unlessMissing((path): Sighting => {
  const text = fs.readFileSync(path, "utf8")
  const { mtimeMs, ino } = fs.statSync(path)
  const holder = parse(text)
  const age = Math.abs(Date.now() - mtimeMs)
  const identity = sha256(`${text} ${ino} ${mtimeMs}`).slice(0, 16)
  if (holder?.place !== me().place) return { dead: age > (holder === undefined ? UNWRITTEN_MS : STALE_MS), identity }
  const info = processInfo(holder.pid)
  const dead = info
    ? info.zombie || info.started !== holder.started
    : !send(holder.pid, 0) || (holder.started === undefined && age > STALE_MS)
  return { dead, identity }
})

const held = new Set<string>()
let renewal: NodeJS.Timeout | undefined

const renew = (): void => {
  const now = new Date()
  for (const path of held) fs.utimes(path, now, now, () => {})
}

/** The lock that was last written. */
let model: { readonly path: string; readonly text: string; readonly at: number } | undefined

/** Gives the lock's text. A second name for a lock that is held, and too young to have been lost, is cheaper than a file. */
const write = (path: string): string => {
  if (model !== undefined && held.has(model.path) && Date.now() - model.at < UNWRITTEN_MS) {
    try {
      fs.linkSync(model.path, path)
      return model.text
    } catch {
      // Writing tells whether it is taken, or the file system has no hard links.
    }
  }
  const text = JSON.stringify({ ...me(), id: uniqueName() })
  fs.writeFileSync(path, text, { flag: "wx" })
  model = { path, text, at: Date.now() }
  return text
}

const create = (layout: Layout, path: string): Lock | undefined => {
  let text: string
  try {
    text = layout.within(layout.locks, () => write(path))
  } catch (thrown) {
    if (codeOf(thrown) === "EEXIST" && fs.statSync(layout.locks, { throwIfNoEntry: false })?.isDirectory())
      return undefined
    // On a full disk the file is created but stays empty.
    if (codeOf(thrown) === "ENOSPC" || codeOf(thrown) === "EDQUOT") removeQuietly(path)
    throw thrown
  }
  held.add(path)
  renewal ??= setInterval(renew, RENEW_MS).unref()
  const takenAt = Date.now()
  let released = false
  return {
    release: () => {
      if (released) return
      released = true
      held.delete(path)
      if (held.size === 0) renewal = void clearInterval(renewal)
      try {
        // Only a holder that has been silent for long can have lost its lock.
        if (Date.now() - takenAt < UNWRITTEN_MS || fs.readFileSync(path, "utf8") === text) fs.unlinkSync(path)
      } catch {
        // It is gone already, or will be taken over once this process is.
      }
    },
  }
}

export const tryLock = (layout: Layout, path: string): Lock | undefined => {
  const lock = create(layout, path)
  const seen = lock ? undefined : look(path)
  if (lock !== undefined || seen?.dead === false) return lock
  if (seen !== undefined) {
    // Of all who saw this dead holder, one at a time may remove its lock, and only if it is still that one.
    const guard = tryLock(layout, `${layout.locks}/takeover-${seen.identity}`)
    if (guard === undefined) return undefined
    try {
      if (look(path)?.identity === seen.identity) fs.rmSync(path, { force: true })
    } finally {
      guard.release()
    }
  }
  return create(layout, path)
}

/** Polls on the system's clock, since the holder is another process. */
export const awaitLock = (path: string): Effect.Effect<void> =>
  Effect.async((resume) => {
    const isFree = (): boolean => {
      try {
        return look(path)?.dead !== false
      } catch {
        return true
      }
    }
    const timer = setInterval(() => {
      if (!isFree()) return
      clearInterval(timer)
      resume(Effect.void)
    }, POLL_MS)
    return Effect.sync(() => clearInterval(timer))
  })
