/** Works out, from what the cache says of each task now, whether the task will run and what the root causes are. */
import * as Manifest from "../cache/Manifest.js"
import * as Graph from "../plan/Graph.js"

/** A dependency whose result is in a task's key. */
export interface Edge {
  readonly index: number
  /** What the task's manifest calls it. */
  readonly name: string
  /** `cutoff`: its outputs, its external packages, and what it holds of its own dependencies. */
  readonly holds: "key" | "outputs" | "cutoff"
}

export interface Facts {
  /** Judged by the outputs that are on disk now. */
  readonly verdict: "hit" | "miss" | "uncached" | "unknown"
  readonly reason: string | undefined
  readonly hasCommand: boolean
  /** From its last run or hit; absent if none is recorded. */
  readonly differences: ReadonlyArray<Manifest.Difference> | undefined
  /** How that run or hit differed from the one before it. */
  readonly earlier: ReadonlyArray<Manifest.Difference>
  /** The names of the parts of its key that pass through a cutoff. */
  readonly externals: ReadonlyArray<string>
  readonly edges: ReadonlyArray<Edge>
}

export interface Cause {
  /** The task in which it lies. */
  readonly root: number
  readonly text: string
  /** The root has run since, but not the task that is explained. */
  readonly past: boolean
  /** How many dependencies lead to the root, and the first few of them. */
  readonly distance: number
  readonly via: ReadonlyArray<number>
  /** The nearest task on the way whose new outputs decide. */
  readonly decidedBy?: number | undefined
}

export interface Prediction {
  readonly runs: "yes" | "maybe" | "no"
  /** The nearest first, one for each root. There may be more than `MAX_CAUSES`, which are left out. */
  readonly causes: ReadonlyArray<Cause>
}

/** Both bounds keep the work linear in the size of the plan. */
export const MAX_CAUSES = 4
const MAX_VIA = 4

interface State extends Prediction {
  /** The differences that stay, whatever the dependencies that have yet to run put out. */
  readonly certain: ReadonlyArray<Manifest.Difference>
  /** Whether its key stays other than a dependent last saw it, given that it is other now. */
  readonly staysChanged: boolean
  /** Why its key differs from its last one, or else why it last changed. */
  readonly changes: ReadonlyArray<Cause>
  /** Why its key is not known yet. */
  readonly pending: ReadonlyArray<Cause>
}

const nearest = (causes: ReadonlyArray<Cause>): Array<Cause> => {
  const byRoot = new Map<number, Cause>()
  for (const cause of causes.toSorted((a, b) => a.distance - b.distance))
    if (byRoot.size < MAX_CAUSES && !byRoot.has(cause.root)) byRoot.set(cause.root, cause)
  return [...byRoot.values()]
}

const through = ({ index }: Edge, causes: ReadonlyArray<Cause>): Array<Cause> =>
  causes.map((cause) => ({ ...cause, distance: cause.distance + 1, via: [index, ...cause.via].slice(0, MAX_VIA) }))

const summaryOf = ([first, ...rest]: ReadonlyArray<Manifest.Difference>): string | undefined =>
  first && Manifest.summarize([first, ...rest])

const stateOf = (index: number, all: ReadonlyArray<Facts>, states: ReadonlyArray<State>): State => {
  const { verdict, reason, hasCommand, differences, earlier, edges } = all[index]!
  const own = (text: string | undefined, past = false): Array<Cause> =>
    text === undefined ? [] : [{ root: index, text, past, distance: 0, via: [] }]
  const byName = new Map(edges.map((edge) => [edge.name, edge]))
  const edgeOf = ({ kind, name, change }: Manifest.Difference): Edge | undefined =>
    kind === "dependency" && change === "changed" ? byName.get(name) : undefined

  const pendingAt = (edge: Edge): Array<Cause> => {
    const { runs, causes, pending } = states[edge.index]!
    if (edge.holds === "key" || runs === "no") return through(edge, edge.holds === "outputs" ? [] : pending)
    return through(edge, causes).map((cause) => ({ ...cause, decidedBy: edge.index }))
  }
  const isCertain = (edge: Edge | undefined): boolean => {
    if (edge === undefined || pendingAt(edge).length === 0) return true
    const { certain, staysChanged } = states[edge.index]!
    if (edge.holds !== "cutoff") return edge.holds === "key" && staysChanged
    return certain.some(({ kind, name }) => kind === "dependency" || all[edge.index]!.externals.includes(name))
  }
  /** A changed dependency of which nothing more is known is itself the cause. */
  const trace = (found: ReadonlyArray<Manifest.Difference>, past: boolean): Array<Cause> => {
    const deeper = found.map(edgeOf).map((edge) => (edge ? through(edge, states[edge.index]!.changes) : []))
    return nearest([...own(summaryOf(found.filter((_, at) => deeper[at]!.length === 0)), past), ...deeper.flat()])
  }

  const pending = nearest(edges.flatMap(pendingAt))
  const certain = (differences ?? []).filter((difference) => isCertain(edgeOf(difference)))
  // A task that keeps no record, such as one without a command, passes on what has changed in its dependencies.
  const inherited = edges
    .filter((edge) => differences === undefined && isCertain(edge))
    .flatMap((edge) => through(edge, states[edge.index]!.changes).filter(({ past }) => !past))
  const changes =
    differences === undefined
      ? nearest(inherited)
      : differences.length === 0
        ? trace(earlier, true)
        : trace(certain, false)
  const staysChanged = differences?.length === 0 || changes.length > 0
  const state = (runs: Prediction["runs"], causes: ReadonlyArray<Cause>): State => ({
    runs,
    causes,
    certain,
    staysChanged,
    changes,
    pending,
  })

  switch (verdict) {
    case "uncached":
      return hasCommand ? state("yes", own("it is not cached")) : state("no", [])
    case "unknown": {
      const keyless = edges.filter((edge) => edge.holds !== "outputs" && all[edge.index]!.verdict === "unknown")
      const causes = nearest(keyless.flatMap((edge) => through(edge, states[edge.index]!.causes)))
      return state("yes", causes.length > 0 ? causes : own(reason))
    }
    case "hit":
      return state(pending.length > 0 ? "maybe" : "no", pending)
    case "miss":
      // It misses for a reason other than its key, such as a first run or an output that was edited.
      if (reason !== summaryOf(differences ?? [])) return state("yes", own(reason))
      return certain.length > 0 ? state("yes", changes) : state("maybe", pending)
  }
}

/** One prediction for each task, in the same order. */
export const predict = (all: ReadonlyArray<Facts>): ReadonlyArray<Prediction> => {
  const sorted = Graph.sort(all.map(({ edges }) => edges.map(({ index }) => index)))
  const states = new Array<State>(all.length)
  for (const index of sorted._tag === "Order" ? sorted.order : []) states[index] = stateOf(index, all, states)
  return states
}
