/** Folds a run's events into its record. Every run of the CLI pays for this, so an event costs a few assignments. */
import type { Plan, TaskRef } from "@gantry/core/plan/Plan.js"
import type { Observer, RunEvent } from "@gantry/core/events/RunEvent.js"
import type { CacheStats } from "@gantry/core/definition/Stats.js"
import { causeOf, withoutName } from "../report/Summary.js"
import { LogTail, MAX_LOG_BYTES } from "./LogTail.js"
import { type RunRecord, type Status, type TaskRecord, VERSION } from "./RunRecord.js"

/** Shared evenly among the tasks that are not hits. */
const SHARED_BYTES = 8 << 20
/** On top of that, so that the first failures of a large run keep a full log. */
const FAILURE_BYTES = 4 << 20

const MAX_NOTES = 20
const MAX_NOTE_LENGTH = 2000

const noting = (notes: ReadonlyArray<string> = [], note: string): ReadonlyArray<string> =>
  notes.length < MAX_NOTES ? [...notes, note.slice(0, MAX_NOTE_LENGTH)] : notes

export class Journal implements Observer {
  private readonly places = new Map<string, number>()
  private readonly tasks: Array<TaskRecord>
  private readonly logs = new Map<number, LogTail>()
  private readonly allowances = new Map<number, number>()
  private notes: ReadonlyArray<string> = []
  private startedAt = 0
  private hits = 0
  private failureBytes = FAILURE_BYTES
  /** Present once the run has finished. */
  record: RunRecord | undefined

  constructor(
    private readonly plan: Plan,
    nameOf: (task: TaskRef) => string,
    private readonly cacheDirectory: string,
  ) {
    this.tasks = plan.nodes.map(({ task, work, dependencies, groups }, place) => {
      this.places.set(task.id, place)
      return {
        name: nameOf(task),
        kind: work._tag,
        status: "not run",
        dependencies,
        groups: groups.length > 0 ? groups : undefined,
        members: work._tag === "Group" ? work.members : undefined,
      }
    })
  }

  notify(event: RunEvent): void {
    if (event._tag === "RunStarted") return void (this.startedAt = event.time)
    if (event._tag === "RunFinished") return this.finish(event)
    const place = "task" in event && event.task ? this.places.get(event.task.id) : undefined
    if (place !== undefined) this.follow(event, place, event.time - this.startedAt)
    else if (event._tag === "Warning") this.notes = noting(this.notes, event.message)
  }

  private follow(event: RunEvent, place: number, time: number): void {
    const task = this.tasks[place]!
    switch (event._tag) {
      case "TaskQueued":
        if (task.queued !== undefined) this.forget(place)
        return void (this.tasks[place]!.queued = time)
      case "CacheChecked":
        task.checked = time
        return this.noteVerdict(place, event.cache)
      case "TaskOutput":
        if (event.source === "cache" && task.entry !== undefined) return
        if (!this.logs.has(place)) this.logs.set(place, new LogTail())
        return this.logs.get(place)!.append(event.bytes)
      case "TaskSkipped":
        return this.end(place, event.reason === "cache-hit" ? "cached" : "skipped", time)
      case "TaskStarted":
        return void (task.started = time)
      case "TaskReady":
        return void (task.ready = time)
      case "CacheStored":
        return void (task.stored = time)
      case "TaskCompleted":
        return this.end(place, "passed", time)
      case "TaskAborted":
        return this.end(place, "stopped", time)
      case "TaskFailed":
        task.notes = noting(task.notes?.slice(1 - MAX_NOTES), `Failed: ${causeOf(event)}`)
        return this.end(place, "failed", time)
      case "TaskRetrying":
        return void (task.notes = noting(task.notes, `Attempt ${event.attempt}, after: ${withoutName(event.error)}`))
      case "Warning":
        return void (task.notes = noting(task.notes, event.message))
      case "TeardownStarted":
        return void (task.teardownStarted = time)
      case "TeardownFinished":
        if (event.error) task.notes = noting(task.notes, `Its teardown failed: ${event.error.message}`)
        return void (task.teardownEnded = time)
    }
  }

  /** A task that is run again shows its last turn. */
  private forget(place: number): void {
    const { name, kind, dependencies, groups, members, entry } = this.tasks[place]!
    this.tasks[place] = { name, kind, status: "not run", dependencies, groups, members }
    if (entry !== undefined) this.hits--
    this.failureBytes += this.allowances.get(place) ?? 0
    this.allowances.delete(place)
    this.logs.delete(place)
  }

  private noteVerdict(place: number, { hit, source = "local", key, missReason, timeSavedMs }: CacheStats): void {
    const task = this.tasks[place]!
    task.cache = hit ? source : "miss"
    if (!hit) return void (task.missReason = missReason)
    task.savedMs = timeSavedMs
    const { cache, task: ref } = this.plan.nodes[place]!
    // A remote hit may leave no entry here, so its log is kept like that of a task that ran.
    if (source !== "local" || cache === undefined || key === undefined) return
    const { cwd } = cache.outputs
    const { root } = this.plan
    task.entry = [cache.name, ref.mode, cwd.startsWith(`${root}/`) ? cwd.slice(root.length + 1) : cwd, key]
    this.hits++
  }

  private get share(): number {
    return Math.min(MAX_LOG_BYTES, Math.floor(SHARED_BYTES / (this.tasks.length - this.hits)))
  }

  private end(place: number, status: Status, time: number): void {
    const task = this.tasks[place]!
    task.status = status
    task.ended = time
    const log = this.logs.get(place)
    if (log === undefined) return
    if (status !== "failed" || log.size > this.failureBytes) return void log.trim(this.share)
    this.failureBytes -= log.size
    this.allowances.set(place, log.size)
  }

  private finish({ time, result }: Extract<RunEvent, { readonly _tag: "RunFinished" }>): void {
    for (const [place, log] of this.logs)
      Object.assign(
        this.tasks[place]!,
        log.read(Math.min(MAX_LOG_BYTES, this.share + (this.allowances.get(place) ?? 0))),
      )
    const unexplained = result.error !== null && !this.tasks.some(({ status }) => status === "failed")
    this.record = {
      version: VERSION,
      modes: this.plan.modes,
      status: result.stats.status,
      startedAt: this.startedAt,
      durationMs: time - this.startedAt,
      cacheDirectory: this.cacheDirectory,
      notes: unexplained ? noting(this.notes, result.error.message) : this.notes,
      tasks: this.tasks,
    }
  }
}
