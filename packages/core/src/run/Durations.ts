/** How long each task took when it last ran, which puts the longest path first in later runs. */
import type { Plan } from "../plan/Plan.js"
import type { OpenStore } from "../services/Store.js"
import { encode } from "../text/Text.js"

const MEMO = "durations"

export class Durations {
  private loaded: Map<string, number> | undefined
  private changed = false
  private keeps: boolean | undefined

  constructor(
    private readonly plan: Plan,
    private readonly store: Pick<OpenStore, "readMemo" | "writeMemo">,
  ) {}

  note(index: number, durationMs: number): void {
    if (!this.kept) return
    this.known.set(this.idOf(index), durationMs)
    this.changed = true
  }

  recorded(index: number): number | undefined {
    return this.kept && index < this.plan.nodes.length ? this.known.get(this.idOf(index)) : undefined
  }

  /** Gives a weight to each vertex. A command that has never run counts as an average one. */
  weights(): (vertex: number) => number {
    const { nodes } = this.plan
    const known = this.kept ? this.known : new Map<string, number>()
    const average = known.size === 0 ? 1 : [...known.values()].reduce((sum, millis) => sum + millis, 0) / known.size
    return (vertex) => {
      if (nodes[vertex]?.work._tag !== "Command") return 0
      return Math.max(1, known.size === 0 ? average : (known.get(this.idOf(vertex)) ?? average))
    }
  }

  save(): void {
    if (this.changed) this.store.writeMemo(MEMO, encode(JSON.stringify([...this.known])))
  }

  /** A pipeline that caches nothing leaves no folder behind. */
  private get kept(): boolean {
    return (this.keeps ??= this.plan.nodes.some((node) => node.cache?.enabled))
  }

  private get known(): Map<string, number> {
    if (this.loaded !== undefined) return this.loaded
    const bytes = this.store.readMemo(MEMO)
    return (this.loaded = new Map(bytes === undefined ? [] : JSON.parse(new TextDecoder().decode(bytes))))
  }

  private idOf(index: number): string {
    const { label, mode } = this.plan.nodes[index]!.task
    return `${label}#${mode}`
  }
}
