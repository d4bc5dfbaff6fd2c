/** Runs one program on builderman and on Gantry, against children that are bare EventEmitters. */
import * as builderman from "builderman"
import * as gantry from "gantry"
import type { SpawnOptions } from "node:child_process"
import { EventEmitter } from "node:events"
import { expect, onTestFinished, vi } from "vitest"
import { tempFolder, type Tree } from "../support/Folder.js"

const CALLBACKS = ["Begin", "Ready", "Complete", "Skipped", "Teardown", "TeardownError"]

/**
 * A child does what its command line says: `ok`, `fail CODE`, `die SIGNAL`, `absent`, `throw`, `say WORD...` or
 * `serve WORD...`, which goes on until it is ended. It has no pid, and never answers `kill`.
 */
const doubles = () => {
  const spawned: Array<{ argv: Array<string>; options: SpawnOptions }> = []
  const killed: Array<string> = []
  const servers: Array<EventEmitter> = []
  const spawn = (program: string, args: Array<string>, options: SpawnOptions) => {
    spawned.push({ argv: [program, ...args], options })
    if (program === "throw") throw new Error("refused")
    const kill = (signal: string) => killed.push(`${program} ${signal}`)
    const child = Object.assign(new EventEmitter(), { kill, stdout: new EventEmitter() })
    if (program === "serve") servers.push(child)
    setImmediate(() => {
      if (program === "say" || program === "serve")
        for (const word of args) child.stdout.emit("data", Buffer.from(word))
      if (program === "absent") child.emit("error", new Error("not found"))
      else if (program === "die") child.emit("exit", null, args[0])
      else if (program !== "serve") child.emit("exit", program === "fail" ? Number(args[0]) : 0, null)
    })
    return child
  }
  const endServers = (code: number) => setImmediate(() => servers.forEach((child) => child.emit("exit", code, null)))
  return { spawn, spawned, killed, endServers }
}

export const worldOf = (library: unknown) => {
  const api = library as typeof gantry
  const { spawn, ...children } = doubles()
  const calls: Array<string> = []
  const ids: Array<[label: string, id: string]> = []
  const hooks = new Map<string, () => unknown>()
  const callbacks = CALLBACKS.map((kind) => [
    `onTask${kind}`,
    (name: string, id: string, ...rest: Array<unknown>) => {
      calls.push([kind, name, ...rest].join(" "))
      ids.push([name, id])
      hooks.get(`${kind} ${name}`)?.()
    },
  ])
  return {
    ...api,
    ...children,
    calls,
    ids,
    /** `call` is a callback and a task, such as `Complete lib`. */
    after: (call: string, act: () => unknown) => hooks.set(call, act),
    dev: (name: string, dev: gantry.Command, ...dependencies: Array<gantry.Task>) =>
      api.task({ name, dependencies, commands: { dev } }),
    run: (tasks: Array<gantry.Task>, config: gantry.PipelineRunConfig = {}) =>
      api.pipeline(tasks).run({ spawn, ...Object.fromEntries(callbacks), ...config }),
  }
}

export type World = ReturnType<typeof worldOf>
export type Program = (world: World) => Promise<gantry.RunResult>

/** builderman knows no root but the working directory. */
export const enter = (files?: Tree) => {
  const [before, folder] = [process.cwd(), tempFolder(files)]
  process.chdir(folder)
  onTestFinished(() => process.chdir(before))
  return folder
}

const everyTask = (tasks: Array<gantry.TaskStats>): Array<gantry.TaskStats> =>
  tasks.flatMap((task) => [task, ...everyTask(task.subtasks ?? [])])

const GANTRY_ONLY = ["readyAt", "skipReason", "lastLines"]

/** All that builderman reports, with names for ids and types for times. */
const observe = async (library: unknown, program: Program) => {
  const world = worldOf(library)
  const { ok, error, stats } = await program(world)
  const names = new Map(everyTask(stats.tasks).map(({ id, name }) => [id, name]))
  const plain = (value: unknown, key = ""): unknown => {
    if (value instanceof Error) {
      const { name, message, code, taskName } = value as gantry.PipelineError
      return { name, message, code, taskName, branded: value instanceof world.PipelineError }
    }
    if (/At$|Ms$/.test(key)) return typeof value
    if (typeof value === "string") return names.get(value) ?? value
    if (Array.isArray(value)) return value.map((item) => plain(item))
    if (typeof value !== "object" || value === null) return value
    if (key === "cache") value = pick(value, "checked", "hit", "inputs", "outputs")
    if (key === "summary") value = pick(value as object, "total", "completed", "failed", "skipped", "running")
    const entries = Object.entries(value as object).filter(([name]) => !GANTRY_ONLY.includes(name))
    return Object.fromEntries(entries.map(([name, item]) => [name, plain(item, name)]))
  }
  const { calls, killed } = world
  return {
    result: plain({ ok, error, stats }),
    calls,
    killed,
    idsFit: world.ids.every(([label, id]) => !names.has(id) || label.endsWith(names.get(id)!)),
    spawned: world.spawned.map(({ argv, options: { cwd, shell } }) => ({ argv, cwd, shell })),
    variables: world.spawned.flatMap(({ options }) =>
      Object.entries(options.env ?? {})
        .filter(([n]) => /^X_/.test(n))
        .sort(),
    ),
  }
}

const pick = (value: object, ...keys: Array<string>) =>
  Object.fromEntries(Object.entries(value).filter(([key]) => keys.includes(key)))

export const expectSame = async (program: Program) => {
  enter({ "pkg/src/a.txt": "a", "pkg/out/a.txt": "a", "pkg/node_modules/.bin/tool": "#!/bin/sh\n" })
  const quiet = vi.spyOn(process.stdout, "write").mockReturnValue(true)
  onTestFinished(() => quiet.mockRestore())
  const expected = await observe(builderman, program)
  expect(await observe(gantry, program)).toEqual(expected)
}
