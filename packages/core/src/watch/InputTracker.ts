/** Knows what each node saw of its inputs when its turn came, and so which nodes a change has outdated. */
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import type { InputCommands } from "../cache/InputCommands.js"
import type { Scanner } from "../files/Scanner.js"
import type { FileSet, Plan, TaskRef } from "../plan/Plan.js"
import type { RunEvent } from "../events/RunEvent.js"
import * as Paths from "../text/Paths.js"
import * as Changes from "./Changes.js"
import * as PendingReruns from "./PendingReruns.js"
import * as RerunPolicy from "./RerunPolicy.js"
import { Snapshotter, pathsOf, type Snapshot } from "./Snapshot.js"
import * as Turns from "./Turns.js"
import { WatchedFiles } from "./WatchedFiles.js"

export interface Outdated {
  readonly nodes: ReadonlyArray<number>
  /** Those that must run even if the cache has an entry for them. */
  readonly forced: ReadonlyArray<number>
  /** What changed, from the root. */
  readonly paths: ReadonlyArray<string>
}

export interface Listener {
  readonly warn: (message: string, task: TaskRef) => void
  /** A rerun may have become due without a change. */
  readonly wake: () => void
}

/** What a node has seen since its turn came. */
interface Seen {
  snapshot: Snapshot
  /** The times of the changes that have been judged. A system may report one twice. */
  readonly judged: Map<string, number>
  writesSources?: boolean
}

export class InputTracker {
  readonly watched: WatchedFiles
  private readonly snapshotter: Snapshotter
  private readonly places: ReadonlyMap<string, number>
  /** A node that waits for its turn has none: it will see the files as they are then. */
  private readonly seen = new Map<number, Seen>()
  private readonly turns: Turns.Turns
  private readonly pending = PendingReruns.make()
  private readonly policy: RerunPolicy.RerunPolicy
  /** Without it, an edit could fall between a turn's look and its note of what it saw. */
  private readonly lock = Effect.unsafeMakeSemaphore(1)

  constructor(
    readonly plan: Plan,
    private readonly scanner: Scanner,
    private readonly commands: InputCommands,
    private readonly listener: Listener,
  ) {
    const { files } = scanner.walkContext
    this.watched = new WatchedFiles(plan, files)
    this.snapshotter = new Snapshotter(plan, scanner, commands)
    this.places = new Map(plan.nodes.map(({ task }, index) => [task.id, index]))
    this.turns = Turns.make(() => files.now())
    this.policy = RerunPolicy.make({
      plan,
      turns: this.turns.last,
      pending: this.pending,
      isCurrent: (node) => this.seen.has(node),
      makers: (path) => this.makers(path),
      isTracked: (path) => scanner.gitStatus(path) === "tracked",
      writesSources: (node) => this.writesSources(node),
      warn: listener.warn,
    })
  }

  /** To be run before the node reads anything. */
  onTurn(index: number): Effect.Effect<void> {
    const look = Effect.gen(() => this.snapshotter.take(index, this.watched.sets[index]!))
    return this.lock.withPermits(1)(
      Effect.map(look, (snapshot) => void this.seen.set(index, { snapshot, judged: new Map() })),
    )
  }

  notify(event: RunEvent): void {
    if (event._tag === "TasksReset")
      for (const { id } of event.tasks) {
        this.seen.delete(this.places.get(id)!)
        this.pending.drop(this.places.get(id)!)
      }
    if (event._tag === "TaskOutput" || !("task" in event)) return
    const index = this.places.get(event.task?.id ?? "")
    if (index === undefined || this.plan.nodes[index]!.work._tag !== "Command") return
    if (event._tag === "TaskQueued") this.policy.onTurn(index)
    this.turns.notify(index, event._tag)
    if (this.pending.has(index) && this.hasEnded(index)) this.listener.wake()
  }

  /** When `outdated` is to be asked again although nothing changes, or Infinity. */
  nextDue(): number {
    return this.pending.nextDue()
  }

  /** The reruns that are due, after these changes. Each is reported once. */
  outdated(changed: ReadonlyArray<string>): Effect.Effect<Outdated> {
    return Effect.gen(this, function* () {
      if (changed.length > 0) yield* this.judge(changed)
      const due = [...this.pending.takeDue(yield* Clock.currentTimeMillis, (node) => this.hasEnded(node))]
      for (const [node, { when }] of due) if (typeof when === "number") this.policy.onPause(node)
      return {
        nodes: due.map(([node]) => node),
        forced: [...new Set(due.flatMap(([node, { forced }]) => (forced ? this.policy.builtOn(node) : [])))],
        paths: [...new Set(due.flatMap(([, { paths }]) => [...paths]))],
      }
    }).pipe(this.lock.withPermits(1))
  }

  private judge(changed: ReadonlyArray<string>): Effect.Effect<void> {
    return Effect.gen(this, function* () {
      this.scanner.invalidate()
      this.commands.forget()
      const turns = [...this.turns.last.values()]
      const ran = (at: number): boolean => turns.some((turn) => Turns.ranAt(turn, at))
      const changesBetween = Changes.finder(this.plan.root, this.scanner, changed, ran)
      const taken = new Map<FileSet, Snapshot[number]>()
      for (const index of this.watched.concerned(changed)) {
        const seen = this.seen.get(index)
        if (seen === undefined) continue
        const after = yield* Effect.gen(() => this.snapshotter.take(index, this.watched.sets[index]!, taken))
        const now = yield* Clock.currentTimeMillis
        // It may have been reset meanwhile.
        if (!this.seen.has(index)) continue
        const { edits, rewrites } = changesBetween(seen.snapshot, after)
        seen.snapshot = after
        for (const edit of edits) this.policy.onEdit(index, edit, now)
        for (const rewrite of rewrites)
          if (rewrite.at > (seen.judged.get(rewrite.path) ?? 0)) this.policy.onRewrite(index, rewrite)
        for (const { path, at } of [...edits, ...rewrites]) seen.judged.set(path, at)
      }
    })
  }

  private hasEnded(node: number): boolean {
    return this.turns.last.get(node)?.to !== Infinity
  }

  private makers(path: string): Array<number> {
    return this.watched.makers(Paths.resolve(this.plan.root, path))
  }

  private writesSources(node: number): boolean {
    const seen = this.seen.get(node)!
    return (seen.writesSources ??= pathsOf(seen.snapshot).some(
      (path) => this.makers(path).includes(node) && this.scanner.gitStatus(path) === "tracked",
    ))
  }
}
