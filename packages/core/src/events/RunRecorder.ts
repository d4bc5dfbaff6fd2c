/** Folds a run's events into its record. Every run of the CLI pays for this, so an event costs a few assignments. */
import type { CacheStats } from "../definition/Stats.js"
import type { Plan, TaskRef } from "../plan/Plan.js"
import { causeOf, withoutName } from "./Failure.js"
import { LogTail, MAX_LOG_BYTES } from "./LogTail.js"
import type { Observer, PlannedTask, RunEvent } from "./RunEvent.js"
import { type RunRecord, type Status, type TaskRecord, VERSION } from "./RunRecord.js"

/** Shared evenly among the tasks that are not hits. */
const SHARED_BYTES = 8 << 20
/** On top of that, so that the first failures of a large run keep a full log. */
const FAILURE_BYTES = 4 << 20

const MAX_NOTES = 20
const MAX_NOTE_LENGTH = 2000

const withNote = (notes: ReadonlyArray<string> = [], note: string): ReadonlyArray<string> =>
  notes.length < MAX_NOTES ? [...notes, note.slice(0, MAX_NOTE_LENGTH)] : notes

export class RunRecorder implements Observer {
  private readonly indexes = new Map<string, number>()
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
    private readonly nameOf: (task: TaskRef) => string,
    private readonly cacheDirectory: string,
  ) {
    this.tasks = plan.nodes.map(({ task, work, dependencies, groups }, index) => {
      this.indexes.set(task.id, index)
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
    const index = "task" in event && event.task ? this.indexes.get(event.task.id) : undefined
    if (index !== undefined) this.follow(event, index, event.time - this.startedAt)
    else if (event._tag === "Warning") this.notes = withNote(this.notes, event.message)
  }

  private follow(event: RunEvent, index: number, time: number): void {
    const task = this.tasks[index]!
    switch (event._tag) {
      case "TaskQueued":
        if (task.queued !== undefined) this.forget(index)
        return void (this.tasks[index]!.queued = time)
      case "TaskWaiting":
        return void (task.waiting ??= time)
      case "CacheChecked":
        task.checked = time
        return this.noteVerdict(index, event.cache)
      case "TaskOutput":
        if (event.source === "cache" && task.entry !== undefined) return
        if (!this.logs.has(index)) this.logs.set(index, new LogTail())
        return this.logs.get(index)!.append(event.bytes)
      case "TaskSkipped":
        return this.end(index, event.reason === "cache-hit" ? "cached" : "skipped", time)
      case "TaskStarted":
        return void (task.started = time)
      case "TaskValue":
        return void (task.notes = withNote(task.notes, `Value: ${event.text}`))
      case "SubtasksAdded":
        return this.addSubtasks(index, event.tasks)
      case "TaskReady":
        return void (task.ready = time)
      case "CacheStored":
        return void (task.stored = time)
      case "TaskCompleted":
        return this.end(index, "passed", time)
      case "TaskAborted":
        return this.end(index, "stopped", time)
      case "TaskFailed":
        task.notes = withNote(task.notes?.slice(1 - MAX_NOTES), `Failed: ${causeOf(event)}`)
        return this.end(index, "failed", time)
      case "TaskRetrying":
        return void (task.notes = withNote(task.notes, `Attempt ${event.attempt}, after: ${withoutName(event.error)}`))
      case "Warning":
        return void (task.notes = withNote(task.notes, event.message))
      case "TeardownStarted":
        return void (task.teardownStarted = time)
      case "TeardownFinished":
        if (event.error) task.notes = withNote(task.notes, `Its teardown failed: ${event.error.message}`)
        return void (task.teardownEnded = time)
    }
  }

  /** The parent stands to them as a group does to its members. Those of an earlier attempt keep their places. */
  private addSubtasks(parent: number, planned: ReadonlyArray<PlannedTask>): void {
    let next = this.tasks.length
    for (const { id } of planned) if (!this.indexes.has(id)) this.indexes.set(id, next++)
    const indexOf = (id: string): number => this.indexes.get(id)!
    for (const subtask of planned) {
      const { id, members, command, dependencies } = subtask
      if (indexOf(id) < this.tasks.length) this.forget(indexOf(id))
      this.tasks[indexOf(id)] = {
        name: this.nameOf(subtask),
        kind: members ? "Group" : command === undefined ? "Skip" : "Command",
        status: "not run",
        dependencies: dependencies.map(indexOf),
        groups: [parent],
        members: members?.map(indexOf),
      }
    }
    const task = this.tasks[parent]!
    task.members = [...new Set([...(task.members ?? []), ...planned.map(({ id }) => indexOf(id))])]
  }

  /** A task that is run again shows its last turn. */
  private forget(index: number): void {
    const { name, kind, dependencies, groups, members, entry } = this.tasks[index]!
    this.tasks[index] = { name, kind, status: "not run", dependencies, groups, members }
    if (entry !== undefined) this.hits--
    this.failureBytes += this.allowances.get(index) ?? 0
    this.allowances.delete(index)
    this.logs.delete(index)
  }

  private noteVerdict(index: number, { hit, source = "local", key, missReason, timeSavedMs }: CacheStats): void {
    const task = this.tasks[index]!
    task.cache = hit ? source : "miss"
    if (!hit) return void (task.missReason = missReason)
    task.savedMs = timeSavedMs
    const node = this.plan.nodes[index]
    // A remote hit may leave no entry here, and a subtask is in no plan. Their logs are kept like that of a task that ran.
    if (source !== "local" || node?.cache === undefined || key === undefined) return
    const { cache, task: ref } = node
    const { cwd } = cache.outputs
    const { root } = this.plan
    task.entry = [cache.name, ref.mode, cwd.startsWith(`${root}/`) ? cwd.slice(root.length + 1) : cwd, key]
    this.hits++
  }

  private get share(): number {
    return Math.min(MAX_LOG_BYTES, Math.floor(SHARED_BYTES / (this.tasks.length - this.hits)))
  }

  private end(index: number, status: Status, time: number): void {
    const task = this.tasks[index]!
    task.status = status
    task.ended = time
    const log = this.logs.get(index)
    if (log === undefined) return
    if (status !== "failed" || log.size > this.failureBytes) return void log.trim(this.share)
    this.failureBytes -= log.size
    this.allowances.set(index, log.size)
  }

  private finish({ time, result }: Extract<RunEvent, { readonly _tag: "RunFinished" }>): void {
    for (const [index, log] of this.logs)
      Object.assign(
        this.tasks[index]!,
        log.read(Math.min(MAX_LOG_BYTES, this.share + (this.allowances.get(index) ?? 0))),
      )
    const unexplained = result.error !== null && !this.tasks.some(({ status }) => status === "failed")
    this.record = {
      version: VERSION,
      modes: this.plan.modes,
      status: result.stats.status,
      startedAt: this.startedAt,
      durationMs: time - this.startedAt,
      cacheDirectory: this.cacheDirectory,
      notes: unexplained ? withNote(this.notes, result.error.message) : this.notes,
      tasks: this.tasks,
    }
  }
}
