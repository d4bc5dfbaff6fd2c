/** Derives the events of groups from the ends of their members. */
import type { PipelineError } from "../definition/PipelineError.js"
import type { Plan } from "../plan/Plan.js"
import type { Emit } from "../events/RunEvent.js"

/** `Unfinished` stands for a node that was stopped or never started. */
export type Ending =
  | { readonly _tag: "Completed" | "Skipped" | "Unfinished" }
  | { readonly _tag: "Failed"; readonly error: PipelineError<unknown> }

interface Progress {
  state: "pending" | "running" | "ended" | "blocked"
  readonly size: number
  /** Of the members that have ended, in that order. */
  readonly endings: Map<number, Ending>
}

const SEVERITY = { Skipped: 0, Completed: 1, Unfinished: 2, Failed: 3 }

export class Groups {
  private readonly progress = new Map<number, Progress>()
  private readonly listedBy = new Map<number, Array<number>>()

  constructor(
    private readonly plan: Plan,
    private readonly emit: Emit,
  ) {
    plan.nodes.forEach(({ work }, group) => {
      if (work._tag !== "Group") return
      this.progress.set(group, { state: "pending", size: new Set(work.members).size, endings: new Map() })
      for (const member of work.members) {
        if (!this.listedBy.get(member)?.push(group)) this.listedBy.set(member, [group])
      }
    })
  }

  /** The group's dependencies are satisfied. */
  begin(group: number): void {
    const progress = this.progress.get(group)!
    progress.state = "running"
    this.emit({ _tag: "TaskStarted", task: this.plan.nodes[group]!.task })
    if (progress.endings.size === progress.size) this.end(group, progress)
  }

  /** Every member is satisfied. If one of them still runs, the group is a service, and ready. */
  satisfied(group: number): void {
    if (this.progress.get(group)!.state === "running")
      this.emit({ _tag: "TaskReady", task: this.plan.nodes[group]!.task })
  }

  /** The group will never begin. */
  blocked(group: number): void {
    this.progress.get(group)!.state = "blocked"
    this.ended(group, { _tag: "Unfinished" })
  }

  ended(node: number, ending: Ending): void {
    for (const group of this.listedBy.get(node) ?? []) {
      const progress = this.progress.get(group)!
      progress.endings.set(node, ending)
      if (progress.endings.size === progress.size && progress.state === "running") this.end(group, progress)
    }
  }

  /** The group waits for its dependencies again. */
  unbegin(group: number): void {
    this.progress.get(group)!.state = "pending"
  }

  /** The node's end no longer counts, so the groups that ended with it run again. */
  unend(node: number): void {
    for (const group of this.listedBy.get(node) ?? []) {
      const { endings, state } = this.progress.get(group)!
      if (!endings.delete(node) || state !== "ended") continue
      this.unend(group)
      this.begin(group)
    }
  }

  private end(group: number, progress: Progress): void {
    const { task } = this.plan.nodes[group]!
    let worst: Ending | undefined
    for (const each of progress.endings.values())
      if (worst === undefined || SEVERITY[each._tag] > SEVERITY[worst._tag]) worst = each
    const ending = worst ?? { _tag: "Completed" }
    progress.state = "ended"
    if (ending._tag === "Failed") this.emit({ _tag: "TaskFailed", task, reason: "member", error: ending.error })
    if (ending._tag === "Completed") this.emit({ _tag: "TaskCompleted", task })
    if (ending._tag === "Unfinished") this.emit({ _tag: "TaskAborted", task })
    if (ending._tag === "Skipped") {
      // As in builderman, whose users may wait for this callback.
      this.emit({ _tag: "TaskReady", task })
      this.emit({ _tag: "TaskSkipped", task, reason: "inner-tasks-skipped" })
    }
    this.ended(group, ending)
  }
}
