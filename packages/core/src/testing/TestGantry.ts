/** The whole platform in memory, and the handle by which a test looks into it. */
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { guardLayer } from "../api/Effect4.js"
import { Files } from "../services/Files.js"
import { Host, type HostService } from "../services/Host.js"
import type { OutputStream } from "../events/RunEvent.js"
import { Network } from "../services/Network.js"
import type { Platform } from "../services/Platform.js"
import { type OutputChunk, Spawner } from "../services/Spawner.js"
import { Store } from "../services/Store.js"
import { Watcher } from "../services/Watcher.js"
import * as Paths from "../text/Paths.js"
import { Disk, type FileNames } from "./Disk.js"
import * as MemoryFiles from "./MemoryFiles.js"
import * as MemoryStore from "./MemoryStore.js"
import * as MemoryWatcher from "./MemoryWatcher.js"
import { Processes } from "./Processes.js"
import * as TestFiles from "./TestFiles.js"
import { type Script, type TestProcess, textOf } from "./TestProcess.js"

/** What the machine has when it starts. */
export interface Options {
  /** A script for each command line. `*` is any text; an exact line wins, then the first pattern that fits. */
  readonly commands?: Readonly<Record<string, Script>> | undefined
  /** Contents by path. A path that ends in `/` is a folder. */
  readonly files?: Readonly<Record<string, string | Uint8Array>> | undefined
  /** The working directory, `/project` by default. */
  readonly cwd?: string | undefined
  /** The host's variables, none by default. */
  readonly env?: Readonly<Record<string, string>> | undefined
  /** Whether names compare exactly, as by default, or as on one of the file systems of macOS. */
  readonly fileNames?: FileNames | undefined
}

export interface Machine {
  /** Every process so far, in the order of their starts. */
  readonly processes: ReadonlyArray<TestProcess>
  /** Relative to the working directory. */
  readonly files: TestFiles.TestFiles
  /** What runs have written to the host: to one stream, or to both. */
  readonly output: (stream?: OutputStream) => string
  /** Waits for the first process with this command line or pattern, or for the `nth`, counted from 1. */
  readonly spawned: (command: string, nth?: number) => Effect.Effect<TestProcess>
  /** Adds or replaces a script, for the processes that start from now on. */
  readonly script: (command: string, script: Script) => void
}

/** The service by which a test reaches the machine: `yield* TestGantry.Machine`. */
export const Machine: Context.Tag<Machine, Machine> = Context.GenericTag<Machine>("gantry/testing/Machine")

const make = (options: Options): Context.Context<Platform | Watcher | Machine> => {
  const cwd = Paths.resolve("/", options.cwd ?? "/project")
  const disk = new Disk(options.fileNames)
  const files = TestFiles.make(disk, cwd)
  const processes = new Processes(disk)
  const written: Array<OutputChunk> = []
  const host: HostService = {
    cwd: () => cwd,
    env: () => ({ ...options.env }),
    platform: "linux",
    arch: "x64",
    cores: () => 4,
    colors: () => false,
    write: (stream, data) => void written.push({ stream, bytes: MemoryFiles.toBytes(data) }),
    drained: Effect.void,
    flushed: Effect.void,
  }
  const machine: Machine = {
    processes: processes.all,
    files,
    output: (stream) => textOf(written, stream),
    spawned: (command, nth = 1) => processes.spawned(command, nth),
    script: (command, script) => void processes.scripts.set(command, script),
  }
  disk.makeFolder(cwd)
  for (const [path, content] of Object.entries(options.files ?? {})) {
    if (path.endsWith("/")) files.makeFolder(path)
    else files.write(path, content)
  }
  for (const [command, script] of Object.entries(options.commands ?? {})) machine.script(command, script)
  return Context.make(Machine, machine).pipe(
    Context.add(Host, host),
    Context.add(Spawner, processes.spawner),
    Context.add(Network, processes.network),
    Context.add(Files, MemoryFiles.make(disk)),
    Context.add(Watcher, MemoryWatcher.make(disk)),
    Context.add(Store, MemoryStore.make(disk)),
  )
}

/**
 * Each use of the layer is a fresh machine. Runs on one machine share its files and its cache.
 *
 * @example
 * ```ts
 * import { Effect } from "effect"
 * import { Pipeline, Task } from "gantry/core"
 * import { Script, TestGantry } from "gantry/testing"
 *
 * const commit = Task.value({ name: "commit", run: Task.exec("git rev-parse HEAD") })
 *
 * const test = Effect.provide(Pipeline.run(commit), TestGantry.layer({ commands: { "git *": Script.print("a1b2c3") } }))
 * ```
 */
export const layer = (options: Options = {}): Layer.Layer<Platform | Watcher | Machine> =>
  guardLayer(Layer.syncContext(() => make(options)))
