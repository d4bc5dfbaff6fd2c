/** The Spawner and the Network in memory: it finds each command's script, and remembers every process. */
import * as Effect from "effect/Effect"
import type { Invocation } from "../plan/Plan.js"
import type { NetworkService } from "../services/Network.js"
import { SpawnError, type SpawnerService } from "../services/Spawner.js"
import * as CommandLine from "../text/CommandLine.js"
import { didYouMean } from "../text/Suggest.js"
import * as Wildcards from "../text/Wildcards.js"
import type { Disk } from "./Disk.js"
import * as TestFiles from "./TestFiles.js"
import { MemoryProcess, type Script } from "./TestProcess.js"

const join = (words: ReadonlyArray<string>): string => words.map(CommandLine.quote).join(" ")

const lineOf = (invocation: Invocation): string =>
  invocation._tag === "Shell" ? invocation.line : join(invocation.argv)

/** A line that is spawned directly has lost its own quoting, so the words are compared. */
const isSame = (written: string, line: string): boolean =>
  written === line || join(CommandLine.split(written).words) === line

const fits = (pattern: string, line: string): boolean => pattern.includes("*") && Wildcards.matcher([pattern])(line)

export class Processes {
  readonly all: Array<MemoryProcess> = []
  readonly scripts = new Map<string, Script>()
  private readonly watchers = new Set<() => void>()

  constructor(private readonly disk: Disk) {}

  get running(): Array<MemoryProcess> {
    return this.all.filter((process) => process.exit === undefined)
  }

  readonly spawner: SpawnerService = {
    spawn: (request) =>
      Effect.suspend(() => {
        const line = lineOf(request.invocation)
        const script = this.scriptOf(line)
        if (script === undefined) {
          const hint = didYouMean(line, this.scripts.keys())
          const message = `"${line}" has no script. Add it to the commands of TestGantry.layer.${hint}`
          return Effect.fail(new SpawnError({ message }))
        }
        const process = new MemoryProcess(line, TestFiles.make(this.disk, request.cwd), request)
        this.all.push(process)
        return Effect.tap(process.start(script), () => this.watchers.forEach((watcher) => watcher()))
      }),
  }

  readonly network: NetworkService = {
    accepts: (port) => Effect.sync(() => this.running.some((process) => process.ports.has(port))),
    status: (url) => Effect.sync(() => this.running.flatMap((process) => process.urls.get(new URL(url).href) ?? [])[0]),
  }

  spawned(command: string, nth: number): Effect.Effect<MemoryProcess> {
    return Effect.async((resume) => {
      const look = (): void => {
        const found = this.all.filter(({ command: line }) => isSame(command, line) || fits(command, line))[nth - 1]
        if (found === undefined) return
        this.watchers.delete(look)
        resume(Effect.succeed(found))
      }
      this.watchers.add(look)
      look()
      return Effect.sync(() => this.watchers.delete(look))
    })
  }

  private scriptOf(line: string): Script | undefined {
    if (this.scripts.has(line)) return this.scripts.get(line)
    const known = [...this.scripts]
    return (known.find(([written]) => isSame(written, line)) ?? known.find(([pattern]) => fits(pattern, line)))?.[1]
  }
}
