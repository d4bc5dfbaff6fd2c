/** Notes which variables the repository's own code reads, from inside each Node process of a task. It notes no value. */
import type { Access } from "@gantry/core/audit/AccessTracer.js"
import { quote } from "@gantry/core/text/CommandLine.js"
import { orElse } from "@gantry/core/text/Text.js"
import * as fs from "node:fs"
import * as System from "../process/System.js"

/**
 * `process.env` becomes a getter. Installed tools get the real object, and other code a Proxy, so a library that is
 * handed `process.env` reads on that code's behalf. It is text, since it runs as it stands on any version of Node.
 */
const SOURCE = String.raw`"use strict"
const { appendFileSync } = require("fs")
const { fileURLToPath } = require("url")
const initial = new Map(Object.entries(process.env))
const noted = new Set()
const views = new Map()
const targets = new WeakMap()
let current = process.env

const callerOf = (callee) => {
  const { prepareStackTrace, stackTraceLimit } = Error
  const holder = {}
  try {
    Error.prepareStackTrace = (_, sites) => sites
    Error.stackTraceLimit = 3
    Error.captureStackTrace(holder, callee)
    for (const site of holder.stack) if (site.getFileName()) return site.getFileName()
  } catch {
  } finally {
    Reflect.set(Error, "prepareStackTrace", prepareStackTrace)
    Reflect.set(Error, "stackTraceLimit", stackTraceLimit)
  }
  return "node:"
}
const isOwn = (file) => !file.startsWith("node:") && !/[\\/]node_modules[\\/](?!\.vite-temp[\\/])/.test(file)

const note = (real, name, file) => {
  // A value that the process has set itself does not come from outside.
  if (noted.has(name + "=" + file) || (Object.hasOwn(real, name) ? real[name] : undefined) !== initial.get(name)) return
  noted.add(name + "=" + file)
  try {
    const by = /\[(eval|stdin)\d*\]/.test(file) ? undefined : file.startsWith("file:") ? fileURLToPath(file) : file
    appendFileSync(__filename + ".log", JSON.stringify({ name, by, set: initial.has(name) }) + "\n")
  } catch {}
}

// Without an owner, it is the one that "node:process" exports to everyone. It keeps to its object, since code may
// replace process.env by a wrapper around it.
const viewFor = (real, owner) => {
  // Copying all variables reads each in turn, and depends on none.
  let copying = []
  const read = (name, trap) => {
    if (typeof name !== "string" || name in Object.prototype || name === "toJSON" || name === "then") return
    if (name === copying[copying.length - 1]) return void copying.pop()
    const caller = callerOf(trap)
    if (owner ? !caller.startsWith("node:") : isOwn(caller)) note(real, name, isOwn(caller) ? caller : owner)
  }
  const traps = {
    get: (_, name) => (read(name, traps.get), real[name]),
    has: (_, name) => (read(name, traps.has), name in real),
    set: (_, name, value) => Reflect.set(real, name, value),
    deleteProperty: (_, name) => Reflect.deleteProperty(real, name),
    defineProperty: (_, name, descriptor) => Reflect.defineProperty(real, name, descriptor),
    getOwnPropertyDescriptor: (_, name) => Reflect.getOwnPropertyDescriptor(real, name),
    ownKeys: () => ((copying = Object.keys(real).reverse()), Reflect.ownKeys(real)),
  }
  const proxy = new Proxy(real, traps)
  targets.set(proxy, real)
  return proxy
}

Object.defineProperty(process, "env", {
  configurable: true,
  enumerable: true,
  get: function get() {
    const caller = callerOf(get)
    if (!isOwn(caller) && !caller.startsWith("node:internal/bootstrap/")) return current
    if (Object(current) !== current) return current
    if (!views.has(caller)) views.set(caller, viewFor(current, isOwn(caller) ? caller : undefined))
    return views.get(caller)
  },
  set(value) {
    if (this !== process)
      return void Object.defineProperty(this, "env", { value, writable: true, configurable: true, enumerable: true })
    current = targets.get(value) || value
    views.clear()
  },
})

// A Proxy cannot be cloned.
const clone = globalThis.structuredClone
if (clone) globalThis.structuredClone = (...all) => clone(...all.map((value) => targets.get(value) || value))
`

export interface Preload {
  readonly file: string
  /** The environment, with what makes Node load the file. */
  readonly env: Readonly<Record<string, string>>
  /** What the processes have noted so far. */
  readonly accesses: () => Array<Access>
}

const accessOf = (line: string): Array<Access> => {
  const entry: unknown = orElse(() => JSON.parse(line), undefined)
  if (typeof entry !== "object" || entry === null || !("name" in entry) || !("set" in entry))
    return [{ _tag: "Gap", reason: "a note of its variables was cut short" }]
  const by = "by" in entry ? System.fromNative(String(entry.by)) : undefined
  return [{ _tag: "Variable", name: String(entry.name), by, set: entry.set === true }]
}

/** For a command that sets NODE_OPTIONS itself: a `node` at the front of the PATH, which puts the option back. */
const restoring = (folder: string, option: string, path: string | undefined): Record<string, string> => {
  const node = System.findProgram("node", path)
  if (System.windows || node === "node") return {}
  const script = `#!/bin/sh\nexport NODE_OPTIONS=${quote(option)}" $NODE_OPTIONS"\nexec ${quote(node)} "$@"\n`
  fs.mkdirSync(`${folder}/bin`)
  fs.writeFileSync(`${folder}/bin/node`, script, { mode: 0o755 })
  return { PATH: `${folder}/bin:${path}` }
}

/** Writes the preload into a folder of its own. `command` is the text of what will run. */
export const install = (folder: string, command: string, env: Readonly<Record<string, string>>): Preload => {
  const file = `${folder}/preload.cjs`
  fs.writeFileSync(file, SOURCE)
  fs.writeFileSync(`${file}.log`, "")
  const option = `--require "${file.replace(/["\\]/g, "\\$&")}"`
  return {
    file,
    env: {
      ...env,
      NODE_OPTIONS: [option, env["NODE_OPTIONS"]].filter(Boolean).join(" "),
      ...(command.includes("NODE_OPTIONS") && restoring(folder, option, env["PATH"])),
    },
    accesses: () => {
      const log = orElse(() => fs.readFileSync(`${file}.log`, "utf8"), undefined)
      if (log === undefined) return [{ _tag: "Gap", reason: "the notes of its variables were removed" }]
      return [...new Set(log.split("\n"))].filter(Boolean).flatMap(accessOf)
    },
  }
}
