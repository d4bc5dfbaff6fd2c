/** The plans of a run: its own, and below a task the plan of each call of `Task.subtasks`. */
import * as Effect from "effect/Effect"
import { type Definition, runsOnce } from "../definition/Task.js"
import * as Graph from "../plan/Graph.js"
import type { Node, Plan } from "../plan/Plan.js"
import type { Slots } from "./Slots.js"

/** A node, anywhere in the run. */
export interface Place {
  readonly branch: Branch
  readonly index: number
}

/** `short`: it has ended without releasing its dependents. `stopped`: it was a service, and nothing needed it any more. */
export type Status = "pending" | "satisfied" | "short" | "stopped"

/** What a plan's scheduler tells the other plans, and does for them. */
export interface Progress {
  readonly slots: Slots
  readonly statusOf: (vertex: number) => Status
  /** Closes `vertex` only after `user`, unless `user` has to outlast it. */
  readonly keepOpen: (vertex: number, user: number) => void
  readonly isFinished: (vertex: number) => boolean
  readonly wake: () => void
}

export interface Value {
  readonly value: unknown
  /** What a key holds of it, or else why it cannot, as the rest of a sentence that begins with its name. */
  readonly key: { readonly digest: string } | { readonly lack: string }
}

export const nodeAt = ({ branch, index }: Place): Node => branch.plan.nodes[index]!

const keyOf = (definition: string | undefined, mode: string, once: boolean): string =>
  `${definition}#${once ? "" : mode}`

export class Branch {
  readonly depth: number
  /** Of the value tasks that have a result. */
  readonly values = new Map<number, Value>()
  readonly children = new Set<Branch>()
  /** The nodes that are used from outside this plan, which its scheduler must not stop as unused. */
  readonly keptToEnd = new Set<number>()
  /** Present once its scheduler exists. */
  progress: Progress | undefined
  private closed = false
  private readonly root: Branch
  private readonly watchers = new Set<() => void>()
  private readonly dependents = new Map<number, ReadonlySet<number>>()
  private readonly valueNodes: Array<number> = []
  private readonly inherited: ReadonlyArray<Place>
  private places: Map<string, Place> | undefined
  private edges: { readonly before: Graph.Edges; readonly after: Graph.Edges } | undefined

  /** `outer` are the nodes of other plans that these tasks depend on. The whole plan waits for them. */
  constructor(
    readonly plan: Plan,
    readonly parent?: Place,
    readonly outer: ReadonlyArray<Place> = [],
  ) {
    this.root = parent?.branch.root ?? this
    this.depth = (parent?.branch.depth ?? -1) + 1
    plan.nodes.forEach((node, index) => node.value && this.valueNodes.push(index))
    const above = [parent ?? [], outer].flat().flatMap(({ branch, index }) => branch.valuesAbove(index))
    const values = [...above, ...outer.filter((place) => nodeAt(place).value)]
    this.inherited = [...new Map(values.map((place) => [nodeAt(place), place])).values()]
    if (parent === undefined) return
    parent.branch.children.add(this)
    for (const [key, place] of this.entries()) this.registry.set(key, place)
  }

  get graph(): { readonly before: Graph.Edges; readonly after: Graph.Edges } {
    if (this.edges !== undefined) return this.edges
    const { before } = Graph.make(this.plan.nodes)
    return (this.edges = { before, after: Graph.reverse(before) })
  }

  /** The task's node, if any plan of the run has one. */
  find(task: Definition, mode: string): Place | undefined {
    return this.registry.get(keyOf(task.id, mode, runsOnce(task)))
  }

  get hasValues(): boolean {
    return this.valueNodes.length + this.inherited.length > 0
  }

  /** The value tasks that a node depends on, directly or not. A subtask depends on all that its parent does. */
  valuesAbove(index: number): Array<Place> {
    const own = this.valueNodes.filter((value) => {
      const { after } = this.graph
      if (!this.dependents.has(value)) this.dependents.set(value, Graph.reach(after, after[value]!))
      return this.dependents.get(value)!.has(index)
    })
    return [...own.map((value) => ({ branch: this, index: value })), ...this.inherited]
  }

  statusOf(vertex: number): Status {
    return this.closed ? "short" : (this.progress?.statusOf(vertex) ?? "pending")
  }

  /** Whether a service still runs among the subtasks below this plan. As any other, it keeps the run going. */
  get subtasksServe(): boolean {
    const serves = (child: Branch): boolean =>
      child.subtasksServe ||
      child.plan.nodes.some(
        ({ work }, index) =>
          work._tag === "Command" && !work.command.stopWhenUnused && !child.progress?.isFinished(index),
      )
    return [...this.children].some(serves)
  }

  /** Some status may have changed. */
  changed(): void {
    if (this.parent !== undefined) this.root.progress?.wake()
    if (this.watchers.size > 0) for (const watcher of this.watchers) watcher()
  }

  /** Gives the node's status once it is no longer pending. */
  settled(index: number): Effect.Effect<Status> {
    return Effect.async((resume) => {
      const look = (): void => {
        const status = this.statusOf(index)
        if (status === "pending") return
        this.watchers.delete(look)
        resume(Effect.succeed(status))
      }
      this.watchers.add(look)
      look()
      return Effect.sync(() => this.watchers.delete(look))
    })
  }

  /** Its tasks are torn down, so a later call of `Task.subtasks` runs them anew. */
  close(): void {
    if (this.closed) return
    this.closed = true
    this.parent?.branch.children.delete(this)
    for (const [key] of this.entries()) this.registry.delete(key)
    this.changed()
  }

  /** Has `used` torn down only after `user`, by an edge in the plan that both lie in or below. */
  static keepOpen(used: Place, user: Place): void {
    while (used.branch !== user.branch) {
      if (used.branch.depth <= user.branch.depth) user = user.branch.parent!
      else {
        used.branch.keptToEnd.add(used.index)
        used = used.branch.parent!
      }
    }
    used.branch.progress?.keepOpen(used.index, user.index)
  }

  private get registry(): Map<string, Place> {
    return (this.root.places ??= new Map(this.root.entries()))
  }

  private entries(): Array<[string, Place]> {
    return this.plan.nodes.map(({ definition, task, value }, index) => [
      keyOf(definition, task.mode, value?.once === true),
      { branch: this, index },
    ])
  }
}

/** Whether `from` is `target`, or cannot be satisfied before it: through edges, subtasks, and what those wait for. */
export const waitsFor = (from: Place, target: Place): boolean => {
  const seen = new Map<Branch, Set<number>>()
  const stack = [from]
  for (let place = stack.pop(); place !== undefined; place = stack.pop()) {
    const { branch, index } = place
    if (!seen.has(branch)) seen.set(branch, new Set())
    if (seen.get(branch)!.has(index) || branch.statusOf(index) !== "pending") continue
    if (branch === target.branch && index === target.index) return true
    seen.get(branch)!.add(index)
    for (const earlier of branch.graph.before[index]!) stack.push({ branch, index: earlier })
    stack.push(...branch.outer)
    for (const child of branch.children) {
      if (child.parent?.index !== index) continue
      stack.push(...child.outer)
      for (const subtask of child.plan.nodes.keys()) stack.push({ branch: child, index: subtask })
    }
  }
  return false
}
