/** Folds a run's events into its statistics. */
import type { PipelineError } from "../definition/PipelineError.js"
import type { TaskRef } from "../plan/Plan.js"
import type { Observer, PlannedTask, RunEvent } from "./RunEvent.js"
import { noTasks, type PipelineStats, type TaskCounts, type TaskStats, type TaskStatus } from "../definition/Stats.js"
import type { RunResult } from "./RunResult.js"

const count = (tasks: Iterable<TaskStats>): TaskCounts => {
  const counts = noTasks()
  for (const task of tasks) {
    counts.total++
    counts[task.status]++
  }
  return counts
}

const LASTING: ReadonlySet<string> = new Set(["id", "name", "status", "dependencies", "dependents", "subtasks"])

/** Forgets the task's last turn. */
const clear = (stats: TaskStats): void => {
  for (const field of Object.keys(stats)) if (!LASTING.has(field)) Reflect.deleteProperty(stats, field)
  stats.status = "pending"
}

export class StatsCollector implements Observer {
  private readonly tasks = new Map<string, TaskStats>()
  private readonly members = new Set<TaskStats>()
  /** Tasks that have run subtasks. Unlike a group's members, those belong to one attempt. */
  private readonly parents = new Set<TaskStats>()
  private command = ""
  private startedAt = 0

  notify(event: RunEvent): void {
    if (event._tag === "RunStarted") {
      this.start(event.modes, event.tasks, event.time)
      for (const id of event.kept ?? [])
        Object.assign(this.tasks.get(id)!, { status: "running", startedAt: event.time, readyAt: event.time })
    }
    for (const { id } of event._tag === "TasksReset" ? event.tasks : []) {
      const stats = this.tasks.get(id)!
      this.dropSubtasks(stats)
      if (stats.subtasks === undefined) clear(stats)
    }
    if (event._tag === "TaskOutput" || !("task" in event) || event.task === undefined) return
    const stats = this.tasks.get(event.task.id)
    if (stats === undefined) return
    switch (event._tag) {
      case "TaskQueued":
        if (stats.status === "pending" && stats.teardown === undefined) break
        this.dropSubtasks(stats)
        clear(stats)
        break
      case "SubtasksAdded": {
        const added = this.add(event.tasks).filter((subtask) => !this.members.has(subtask))
        stats.subtasks = [...(stats.subtasks ?? []), ...added]
        for (const subtask of added) this.members.add(subtask)
        this.parents.add(stats)
        break
      }
      case "TaskValue":
        stats.value = event.text
        break
      case "CacheChecked":
        stats.cache = event.cache
        break
      case "TaskStarted":
        if (stats.finishedAt !== undefined) clear(stats)
        stats.status = "running"
        stats.command = event.task.mode
        stats.startedAt = event.time
        break
      case "TaskAssigned":
        if (event.worker === undefined) delete stats.worker
        else stats.worker = event.worker
        break
      case "TaskReady":
        stats.readyAt = event.time
        break
      case "TaskRetrying":
        this.dropSubtasks(stats)
        stats.attempts = event.attempt
        break
      case "TaskCompleted":
        this.finish(stats, "completed", event)
        if (event.exitCode !== undefined) stats.exitCode = event.exitCode
        if (event.stopped) stats.stopped = true
        break
      case "TaskSkipped":
        this.finish(stats, "skipped", event)
        stats.skipReason = event.reason
        break
      case "TaskAborted":
        this.finish(stats, "aborted", event)
        break
      case "TaskFailed":
        if (event.reason === "start") stats.startedAt ??= event.time
        this.finish(stats, "failed", event)
        stats.error = event.error
        if (event.reason === "strict") delete stats.durationMs
        if (event.reason === "exit") Object.assign(stats, { exitCode: event.exitCode, signal: event.signal })
        if (event.lastLines?.length) stats.lastLines = [...event.lastLines]
        break
      case "TeardownFinished":
        stats.teardown = event.error ? { status: "failed", error: event.error } : { status: "completed" }
        break
    }
  }

  result<E>(error: PipelineError<E> | undefined, finishedAt: number): RunResult<E> {
    const tasks: Array<TaskStats> = []
    const cache = { hits: 0, misses: 0, timeSavedMs: 0 }
    for (const task of this.tasks.values()) {
      if (!this.members.has(task)) tasks.push(task)
      if (task.cache !== undefined) cache[task.cache.hit ? "hits" : "misses"]++
      cache.timeSavedMs += task.cache?.timeSavedMs ?? 0
    }
    const stats: PipelineStats = {
      command: this.command,
      startedAt: this.startedAt,
      finishedAt,
      durationMs: finishedAt - this.startedAt,
      status: error === undefined ? "success" : error.code === "aborted" ? "aborted" : "failed",
      tasks,
      summary: { ...count(tasks), subtasks: count(this.members), cache },
    }
    if (error === undefined) return { ok: true, error: null, stats }
    error.stats = stats
    return { ok: false, error, stats }
  }

  private start(modes: ReadonlyArray<string>, planned: ReadonlyArray<PlannedTask>, time: number): void {
    this.command = modes.join(" ")
    this.startedAt = time
    this.tasks.clear()
    this.members.clear()
    this.parents.clear()
    this.add(planned)
  }

  private dropSubtasks(parent: TaskStats): void {
    if (!this.parents.delete(parent)) return
    const below = new Set(parent.subtasks)
    for (const subtask of below) {
      this.tasks.delete(subtask.id)
      this.members.delete(subtask)
      for (const inner of subtask.subtasks ?? []) below.add(inner)
    }
    delete parent.subtasks
  }

  private add(planned: ReadonlyArray<PlannedTask>): Array<TaskStats> {
    const added = planned.map(({ id, name, dependencies }) => {
      const stats: TaskStats = { id, name, status: "pending", dependencies: [...dependencies], dependents: [] }
      this.tasks.set(id, stats)
      return stats
    })
    for (const { id, dependencies, members } of planned) {
      for (const dependency of dependencies) this.tasks.get(dependency)!.dependents.push(id)
      if (members === undefined) continue
      const subtasks = members.map((member) => this.tasks.get(member)!)
      this.tasks.get(id)!.subtasks = subtasks
      for (const member of subtasks) this.members.add(member)
    }
    return added
  }

  private finish(stats: TaskStats, status: TaskStatus, { task, time }: { task: TaskRef; time: number }): void {
    stats.status = status
    stats.command = task.mode
    stats.finishedAt = time
    stats.durationMs = time - (stats.startedAt ?? time)
  }
}
