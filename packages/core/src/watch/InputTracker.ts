/** Knows what each node saw of its inputs when its turn came, and so which nodes a change has outdated. */
import * as Effect from "effect/Effect"
import type { InputCommands } from "../cache/InputCommands.js"
import type { Scanner } from "../files/Scanner.js"
import type { FileSet, Plan, TaskRef } from "../plan/Plan.js"
import type { RunEvent } from "../events/RunEvent.js"
import type { FilesService } from "../services/Files.js"
import * as Paths from "../text/Paths.js"
import { WatchedFiles } from "./WatchedFiles.js"
import { Snapshotter, differences, type Snapshot } from "./Snapshot.js"

/** A file's time may lag the clock by a tick. */
const TICK_MS = 20
/** How long after a task's end a deletion, which leaves no time behind, or a service's write is put down to it. */
const LATE_WRITE_MS = 1000
/** A task that is outdated at the same point of this many turns in a row is outdating itself. */
const SELF_TRIGGERS = 3

/** When a node's last turn began and ended, by the clock that stamps files. */
interface Turn {
  readonly from: number
  to: number
  ready: boolean
}

export interface Outdated {
  readonly nodes: ReadonlyArray<number>
  /** What changed, from the root. */
  readonly paths: ReadonlyArray<string>
}

export class InputTracker {
  readonly watched: WatchedFiles
  private readonly snapshotter: Snapshotter
  private readonly places: ReadonlyMap<string, number>
  /** A node that waits for its turn has none: it will see the files as they are then. */
  private readonly seen = new Map<number, Snapshot>()
  private readonly turns = new Map<number, Turn>()
  private readonly selfTriggers = new Map<number, { readonly offset: number; readonly count: number }>()
  /** Without it, an edit could fall between a turn's look and its note of what it saw. */
  private readonly lock = Effect.unsafeMakeSemaphore(1)
  private readonly files: FilesService

  constructor(
    readonly plan: Plan,
    private readonly scanner: Scanner,
    private readonly commands: InputCommands,
    private readonly warn: (message: string, task: TaskRef) => void,
  ) {
    this.files = scanner.walkContext.files
    this.watched = new WatchedFiles(plan, this.files)
    this.snapshotter = new Snapshotter(plan, scanner, commands)
    this.places = new Map(plan.nodes.map(({ task }, index) => [task.id, index]))
  }

  /** To be run before the node reads anything. */
  onTurn(index: number): Effect.Effect<void> {
    const look = Effect.gen(() => this.snapshotter.take(index, this.watched.sets[index]!))
    return this.lock.withPermits(1)(Effect.map(look, (snapshot) => void this.seen.set(index, snapshot)))
  }

  notify(event: RunEvent): void {
    if (event._tag === "TasksReset") for (const { id } of event.tasks) this.seen.delete(this.places.get(id)!)
    if (event._tag === "TaskOutput" || !("task" in event)) return
    const index = this.places.get(event.task?.id ?? "")
    if (index === undefined) return
    if (event._tag === "TaskQueued") this.turns.set(index, { from: this.files.now(), to: Infinity, ready: false })
    const turn = this.turns.get(index)
    if (turn?.to !== Infinity) return
    if (event._tag === "TaskReady") Object.assign(turn, { to: this.files.now() + LATE_WRITE_MS, ready: true })
    if (["TaskCompleted", "TaskSkipped", "TaskFailed", "TaskAborted"].includes(event._tag)) turn.to = this.files.now()
  }

  /** Each change is reported once. */
  outdated(changed: Iterable<string>): Effect.Effect<Outdated> {
    return Effect.gen(this, function* () {
      this.scanner.invalidate()
      this.commands.forget()
      const nodes: Array<number> = []
      const paths = new Set<string>()
      const taken = new Map<FileSet, Snapshot[number]>()
      for (const index of this.watched.concerned(changed)) {
        const before = this.seen.get(index)
        if (before === undefined) continue
        const after = yield* Effect.gen(() => this.snapshotter.take(index, this.watched.sets[index]!, taken))
        this.seen.set(index, after)
        const edits = differences(before, after).filter((path) => !this.isOutput(index, path))
        if (edits.length === 0 || this.triggersItself(index, edits)) continue
        nodes.push(index)
        for (const path of edits) paths.add(path)
      }
      return { nodes, paths: [...paths] }
    }).pipe(this.lock.withPermits(1))
  }

  /** Whether a task that declares the path wrote it. What a running service writes is news to all but itself. */
  private isOutput(reader: number, path: string): boolean {
    return this.watched.makers(Paths.resolve(this.plan.root, path)).some((maker) => {
      const turn = this.turns.get(maker)
      return turn !== undefined && (turn.ready ? maker === reader : this.offsetIn(turn, path) !== undefined)
    })
  }

  /** A write that a task has not declared looks like an edit, except that it comes again in every turn. */
  private triggersItself(index: number, edits: ReadonlyArray<string>): boolean {
    const turn = this.turns.get(index)
    const offsets = edits.map((path) => turn && this.offsetIn(turn, path))
    const [offset] = offsets
    if (offset === undefined || offsets.includes(undefined)) {
      this.selfTriggers.delete(index)
      return false
    }
    const last = this.selfTriggers.get(index)
    const again = last !== undefined && Math.abs(offset - last.offset) <= 150 + last.offset / 4
    const count = again ? last.count + 1 : 1
    this.selfTriggers.set(index, { offset, count })
    if (count === SELF_TRIGGERS) {
      const remedy = "If the task writes it, add it to its outputs or to .gitignore."
      this.warn(
        `${edits[0]} changes whenever the task runs, so that causes no rerun. ${remedy}`,
        this.plan.nodes[index]!.task,
      )
    }
    return count >= SELF_TRIGGERS
  }

  /** How far into the turn the file last changed, if it was in the turn. */
  private offsetIn({ from, to }: Turn, path: string): number | undefined {
    let changedAt: number | undefined
    try {
      changedAt = this.files.stat(Paths.resolve(this.plan.root, path))?.ctimeMs
    } catch {
      return undefined
    }
    const now = this.files.now()
    if (changedAt === undefined) return now <= to + LATE_WRITE_MS ? Math.min(now, to) - from : undefined
    return changedAt >= from - TICK_MS && changedAt <= to + 1 ? changedAt - from : undefined
  }
}
