/** Writes each task's output to a file of its own, where Turborepo leaves it, on a run and on a hit. */
import { MAX_LOG_BYTES } from "@gantry/core/cache/HitMemo.js"
import type { Observer, PlannedTask } from "@gantry/core/events/RunEvent.js"
import * as Paths from "@gantry/core/text/Paths.js"
import { orElse } from "@gantry/core/text/Text.js"
import * as fs from "node:fs"
import { writeAll } from "./Bytes.js"

/** A log up to this long is written at its task's end, and only if the file says otherwise, so that a hit can be kept. */
const MAX_HELD_BYTES = MAX_LOG_BYTES

const IGNORES_FOLDER = /^(\*\*\/)?\.turbo\/?\r?$/m
const OWN_RULES = "/.gitignore\n/turbo-*.log\n"

const { O_CREAT, O_NOFOLLOW = 0, O_NONBLOCK = 0, O_RDONLY, O_TRUNC, O_WRONLY } = fs.constants

export interface Options {
  readonly root: string
  /** A task without one leaves no file. */
  readonly pathOf: (task: PlannedTask, node: number) => string | undefined
  /** Called before a hit's log is compared with its file. */
  readonly beforeHit: (node: number, path: string) => void
}

interface Log {
  readonly path: string
  readonly held: Array<Uint8Array>
  size: number
  /** Present once the log has outgrown memory; -1 if its file cannot be written. */
  fd?: number
}

const holds = (path: string, bytes: Buffer): boolean => {
  if (fs.lstatSync(path, { throwIfNoEntry: false })?.size !== bytes.length) return false
  const fd = fs.openSync(path, O_RDONLY | O_NONBLOCK)
  try {
    const there = Buffer.allocUnsafe(bytes.length)
    return fs.readSync(fd, there, 0, there.length, 0) === there.length && there.equals(bytes)
  } finally {
    fs.closeSync(fd)
  }
}

/** A file that cannot be written fails nothing. */
export const observer = ({ root, pathOf, beforeHit }: Options): Observer => {
  const logs = new Map<string, Log>()
  let ignoredByRoot: boolean | undefined
  let planned = new Map<string, readonly [task: PlannedTask, node: number]>()
  const logOf = (id: string): Log | undefined => {
    const known = logs.has(id) ? undefined : planned.get(id)
    const path = known && pathOf(...known)
    if (path !== undefined) logs.set(id, { path, held: [], size: 0 })
    return logs.get(id)
  }

  const create = (path: string): number => {
    const folder = Paths.parent(path)
    // It may be there already. If it cannot be, opening the file fails.
    if (!fs.existsSync(folder)) orElse(() => fs.mkdirSync(folder), undefined)
    ignoredByRoot ??= orElse(() => IGNORES_FOLDER.test(fs.readFileSync(`${root}/.gitignore`, "utf8")), false)
    if (!ignoredByRoot) orElse(() => fs.writeFileSync(`${folder}/.gitignore`, OWN_RULES, { flag: "wx" }), undefined)
    return fs.openSync(path, O_WRONLY | O_CREAT | O_TRUNC | O_NOFOLLOW | O_NONBLOCK)
  }

  const append = (id: string, bytes: Uint8Array): void => {
    const log = logOf(id)
    if (log === undefined) return
    log.held.push(bytes)
    if ((log.size += bytes.length) <= MAX_HELD_BYTES) return
    const fd = (log.fd ??= orElse(() => create(log.path), -1))
    for (const part of log.held.splice(0)) if (fd >= 0) orElse(() => writeAll(fd, part), undefined)
  }

  const end = (id: string, hit: boolean): void => {
    const log = logOf(id)
    if (log === undefined) return
    const { path, held, fd } = log
    logs.delete(id)
    if (hit) beforeHit(planned.get(id)![1], path)
    if (fd !== undefined) return fd < 0 ? undefined : fs.closeSync(fd)
    const bytes = Buffer.concat(held)
    if (holds(path, bytes)) return
    const made = create(path)
    try {
      writeAll(made, bytes)
    } finally {
      fs.closeSync(made)
    }
  }

  return {
    notify: (event) => {
      switch (event._tag) {
        case "RunStarted":
          return void (planned = new Map(event.tasks.map((task, node) => [task.id, [task, node]])))
        case "TaskOutput":
          return event.source === "teardown" ? undefined : append(event.task.id, event.bytes)
        case "TaskSkipped":
        case "TaskCompleted":
        case "TaskFailed":
        case "TaskAborted":
          return orElse(() => end(event.task.id, event._tag === "TaskSkipped"), undefined)
      }
    },
  }
}
