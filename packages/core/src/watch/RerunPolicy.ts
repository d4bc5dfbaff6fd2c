/** Decides what a change to a node's inputs leads to: a rerun now, a rerun later, or none because a task made it. */
import * as Graph from "../plan/Graph.js"
import type { Command, Plan, TaskRef } from "../plan/Plan.js"
import * as Paths from "../text/Paths.js"
import { type Change, type Edit, isFolderPlace } from "./Changes.js"
import type { PendingReruns } from "./PendingReruns.js"
import * as Rewrites from "./Rewrites.js"
import * as SelfTriggers from "./SelfTriggers.js"
import { offsetIn, ranAt, type Turn } from "./Turns.js"

export interface RerunPolicy {
  /** `now` is by the clock that reruns are due by. */
  readonly onEdit: (reader: number, edit: Edit, now: number) => void
  readonly onRewrite: (reader: number, rewrite: Change) => void
  /** To be called while the node's last turn is still the one before. */
  readonly onTurn: (node: number) => void
  /** The node is rerun because the writes to its inputs have paused. */
  readonly onPause: (node: number) => void
  /** The node and those after it that have had their turn, apart from services. */
  readonly builtOn: (node: number) => Array<number>
}

export interface Needs {
  readonly plan: Plan
  readonly turns: ReadonlyMap<number, Turn>
  readonly pending: Pick<PendingReruns, "add">
  /** Whether the node has had its turn since it was last reset. */
  readonly isCurrent: (node: number) => boolean
  /** The nodes that declare this path among their outputs. */
  readonly makers: (path: string) => ReadonlyArray<number>
  readonly isTracked: (path: string) => boolean
  /** Whether the node's outputs take in sources of its own, as a formatter's do. */
  readonly writesSources: (node: number) => boolean
  readonly warn: (message: string, task: TaskRef) => void
}

const REMEDY = "If the task writes it, add it to its outputs or to .gitignore."

export const make = ({
  plan,
  turns,
  pending,
  isCurrent,
  makers,
  isTracked,
  writesSources,
  warn,
}: Needs): RerunPolicy => {
  /** By reader, and then by place. */
  const suspicions = new Map<number, Map<string, SelfTriggers.Suspicion>>()
  /** Those of `suspicions` that say that a task writes a file of a fixed name in its own turn. */
  const proven = new WeakSet<SelfTriggers.Suspicion>()
  const rewrites = new Map<number, Rewrites.Rewrites>()
  const warned = new Set<string>()
  const upstreams = new Map<number, ReadonlySet<number>>()
  let edges: Graph.Edges | undefined

  const commandOf = (node: number): Command | undefined => {
    const { work } = plan.nodes[node]!
    return work._tag === "Command" ? work.command : undefined
  }
  const follows = (node: number, earlier: number): boolean => {
    edges ??= Graph.make(plan.nodes).before
    if (!upstreams.has(node)) upstreams.set(node, Graph.reach(edges, edges[node]!))
    return upstreams.get(node)!.has(earlier)
  }

  /**
   * An output that git tracks is a source too, though not to a reader that comes after its maker. What a running service
   * writes is news to all but itself.
   */
  const isOutput = (reader: number, change: Change): boolean =>
    makers(change.path).some((maker) => {
      const turn = turns.get(maker)
      if (turn === undefined) return false
      if (turn.end === "TaskReady") return maker === reader
      if (offsetIn(turn, change) === undefined) return false
      return maker === reader ? !writesSources(maker) : follows(reader, maker) || !isTracked(change.path)
    })

  const worksAt = ({ node }: Turn, path: string): boolean =>
    Paths.contains(commandOf(node)!.cwd, Paths.resolve(plan.root, path))

  /** Of the turns `during` which the edit came, one that may have made it, and may make it again once the reader reruns. */
  const writerOf = (reader: number, { path }: Edit, during: ReadonlyArray<Turn>): Turn | undefined =>
    during.find(({ node }) => makers(path).includes(node)) ??
    during.find(({ node }) => node === reader) ??
    during.find((turn) => worksAt(turn, path) && follows(turn.node, reader))

  /** A person has edited this place, and whatever follows is a consequence of that and no loop. */
  const forgetSuspicions = (edited: string): void => {
    for (const [reader, places] of suspicions) {
      for (const [place, suspicion] of places) if (place === edited || !proven.has(suspicion)) places.delete(place)
      if (places.size === 0) suspicions.delete(reader)
    }
  }

  return {
    onEdit: (reader, edit, now) => {
      const { path, place } = edit
      if (isOutput(reader, edit)) return
      const during = [...turns.values()].filter((turn) => offsetIn(turn, edit) !== undefined)
      const turn = writerOf(reader, edit, during)
      if (turn === undefined) {
        if (!during.some((other) => worksAt(other, path))) forgetSuspicions(place)
        return pending.add(reader, "now", path)
      }
      const places = suspicions.get(reader) ?? new Map<string, SelfTriggers.Suspicion>()
      const suspicion = SelfTriggers.judge(places.get(place), { turn, offset: offsetIn(turn, edit)! })
      suspicions.set(reader, places.set(place, suspicion))
      const declared = makers(path).includes(turn.node)
      // A formatter is not stopped for what is most likely its own write.
      if (suspicion.verdict === "rerun")
        return pending.add(reader, declared && turn.node === reader ? "after its turn" : "now", path)
      if (suspicion.verdict === "pause") return pending.add(reader, now + SelfTriggers.pauseOf(suspicion), path)
      if (turn.node === reader && !isFolderPlace(place)) proven.add(suspicion)
      if (declared || warned.has(`${turn.node} ${place}`)) return
      warned.add(`${turn.node} ${place}`)
      warn(`${path} changes whenever the task runs, so that causes no rerun. ${REMEDY}`, plan.nodes[turn.node]!.task)
    },
    onRewrite: (reader, { path, at }) => {
      const running = [...turns].flatMap(([node, turn]) => (ranAt(turn, at) ? node : []))
      // A task beside the writer would forget the file in each turn that it has alone.
      const isKnown = running.some((node) => rewrites.get(node)!.known.has(path))
      for (const node of running) {
        if (!isCurrent(node) || makers(path).includes(node)) continue
        // A chained key vouches for the sources upstream, which the command may read.
        if (node !== reader && !(plan.nodes[node]!.cache?.chained && follows(node, reader))) continue
        const { readiness, interruptible } = commandOf(node)!
        if (readiness !== undefined && !interruptible) continue
        rewrites.get(node)!.current.add(path)
        if (!isKnown) pending.add(node, "after its turn", path, true)
      }
    },
    onTurn: (node) => {
      const last = rewrites.get(node)
      rewrites.set(node, last ? Rewrites.next(last, turns.get(node)?.end === "TaskCompleted") : Rewrites.none())
    },
    onPause: (node) => {
      const places = suspicions.get(node)
      for (const [place, suspicion] of places ?? []) places!.set(place, SelfTriggers.afterPause(suspicion))
    },
    builtOn: (first) =>
      [...turns.keys()].filter(
        (node) =>
          isCurrent(node) && commandOf(node)!.readiness === undefined && (node === first || follows(node, first)),
      ),
  }
}
