/** Finds the nodes that a pipeline has in some modes, and the edges and groups that bind them. */
import { referencesOf } from "../definition/Catalog.js"
import { PipelineError } from "../definition/PipelineError.js"
import { type AnyLayer, commandIn, type Definition, type Reference, runsOnce } from "../definition/Task.js"
import * as Graph from "./Graph.js"
import { MAX_GROUP_DEPTH } from "./Plan.js"
import * as Validate from "./Validate.js"

/** A node whose command has not been checked yet. */
export interface Draft {
  readonly task: Definition
  readonly mode: string
  dependencies: Array<number>
  members: Array<number> | undefined
  /** The first is the node's home, which gives it its label and its variables. */
  groups: Array<number>
  /** Something asked for this mode by name. */
  named: boolean
  /** Outermost first. */
  layers: Array<AnyLayer> | undefined
}

/** Whether to leave a task out, with its edges. */
export type Exclusion = (task: Definition, mode: string) => boolean

/** Layers that a reference gives to a node and to all that it depends on. */
interface Provision {
  readonly node: number
  readonly layers: ReadonlyArray<AnyLayer>
}

export type Selection = (task: { readonly name: string; readonly label: string }, mode: string) => boolean

/** As with nested calls of `Effect.provide`, the Layer that is given nearest to a task wins. */
const bindLayers = (drafts: ReadonlyArray<Draft>, provisions: ReadonlyArray<Provision>): void => {
  const below = drafts.map(({ dependencies, members = [] }) => [...dependencies, ...members])
  const sorted = Graph.sort(below)
  const place = new Map((sorted._tag === "Order" ? sorted.order : []).map((node, at) => [node, at]))
  const outermostFirst = provisions.toSorted((a, b) => (place.get(b.node) ?? 0) - (place.get(a.node) ?? 0))
  for (const { node, layers } of outermostFirst) {
    for (const layer of layers.toReversed()) {
      // A node that has it already has passed it on, too.
      const reached = new Set([node])
      for (const index of reached) {
        const own = (drafts[index]!.layers ??= [])
        if (own.at(-1) === layer) continue
        if (own.includes(layer)) own.splice(own.indexOf(layer), 1)
        own.push(layer)
        for (const next of below[index]!) reached.add(next)
      }
    }
  }
}

/** Depth first: each listed task, then what it depends on, which is the order of the stats. */
const walk = (listed: ReadonlyArray<Reference>, modes: ReadonlyArray<string>, excluded: Exclusion): Array<Draft> => {
  const drafts: Array<Draft> = []
  const provisions: Array<Provision> = []
  const known = new Map<string, Map<Definition, number>>()
  const stack: Array<{ reference: Reference; mode: string; into: Array<number> | undefined }> = []
  const push = (references: ReadonlyArray<Reference>, mode: string, into: Array<number> | undefined): void => {
    for (let at = references.length - 1; at >= 0; at--) stack.push({ reference: references[at]!, mode, into })
  }
  for (const mode of modes.toReversed()) push(listed, mode, undefined)
  for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
    const { task, layers } = next.reference
    const mode = runsOnce(task) ? modes[0]! : (next.reference.mode ?? next.mode)
    if (excluded(task, mode)) continue
    if (!known.has(mode)) known.set(mode, new Map())
    const inMode = known.get(mode)!
    let index = inMode.get(task)
    if (index === undefined) {
      const members = task._tag === "Group" ? [] : undefined
      const draft: Draft = { task, mode, dependencies: [], members, groups: [], named: false, layers: undefined }
      index = drafts.push(draft) - 1
      Validate.size(drafts.length)
      inMode.set(task, index)
      const command = commandIn(task, mode)
      if (task._tag === "Group") push(task.members, mode, members)
      if (command !== undefined) push(referencesOf(command), mode, draft.dependencies)
      push(task.dependencies, mode, draft.dependencies)
    }
    if (next.reference.mode !== undefined) drafts[index]!.named = true
    if (layers !== undefined) provisions.push({ node: index, layers })
    next.into?.push(index)
  }
  for (const draft of drafts) {
    if (draft.dependencies.length > 1) draft.dependencies = [...new Set(draft.dependencies)]
    if (draft.members !== undefined) draft.members = [...new Set(draft.members)]
  }
  if (provisions.length > 0) bindLayers(drafts, provisions)
  return drafts
}

/**
 * A member waits for the dependencies of every group that lists it. The exception is a group that itself waits for
 * the member, as when `test` depends on `build` and both list `lib`: the member then runs with the earlier group.
 */
const bindMembers = (drafts: ReadonlyArray<Draft>): void => {
  const listedBy = new Map<number, Array<number>>()
  drafts.forEach((draft, group) => {
    for (const member of draft.members ?? []) {
      if (!listedBy.get(member)?.push(group)) listedBy.set(member, [group])
    }
  })
  const sharing = new Set<number>()
  for (const [member, groups] of listedBy) {
    if (groups.length === 1) drafts[member]!.groups = groups
    else for (const group of groups) sharing.add(group)
  }
  if (sharing.size === 0) return
  const graph = Graph.fromShapes(drafts)
  const before = graph.before.map((edges) => [...edges])
  for (const group of [...sharing].sort((a, b) => a - b)) {
    const gate = graph.gateOf.get(group)!
    const earlier = Graph.reach(before, [gate])
    for (const member of drafts[group]!.members!) {
      const start = graph.gateOf.get(member) ?? member
      if (listedBy.get(member)!.length === 1 || earlier.has(start)) continue
      drafts[member]!.groups.push(group)
      before[start]!.push(gate)
    }
  }
}

/** The groups around a node, outermost first. */
export const homes = (drafts: ReadonlyArray<Draft>, draft: Draft): Array<Draft> => {
  const chain: Array<Draft> = []
  for (let home = draft.groups[0]; home !== undefined; home = drafts[home]!.groups[0]) {
    if (chain.push(drafts[home]!) > MAX_GROUP_DEPTH) {
      const { name } = draft.task
      throw new PipelineError(
        `[${name}] Groups are nested more than 100 deep, which is the limit.`,
        "invalid-graph",
        name,
      )
    }
  }
  return chain.reverse()
}

export const labelOf = (drafts: ReadonlyArray<Draft>, draft: Draft): string =>
  draft.groups.length === 0 ? draft.task.name : [...homes(drafts, draft), draft].map(({ task }) => task.name).join(":")

/** Keeps the selected nodes, what they wait for, and the groups around them. */
const restrict = (drafts: ReadonlyArray<Draft>, select: Selection): Array<Draft> => {
  const graph = Graph.fromShapes(drafts)
  const selected = drafts.flatMap((draft, index) =>
    select({ name: draft.task.name, label: labelOf(drafts, draft) }, draft.mode) ? [index] : [],
  )
  const kept = new Set(Array.from(Graph.reach(graph.before, selected), (vertex) => graph.nodeOf[vertex]!))
  const places = new Map([...kept].sort((a, b) => a - b).map((index, place) => [index, place]))
  const moved = (indexes: ReadonlyArray<number>): Array<number> => indexes.flatMap((index) => places.get(index) ?? [])
  return Array.from(places.keys(), (index) => {
    const draft = drafts[index]!
    const members = draft.members && moved(draft.members)
    return { ...draft, dependencies: moved(draft.dependencies), groups: moved(draft.groups), members }
  })
}

/**
 * Makes the commands of one task wait for each other: those asked for by name, then the run's modes as given.
 * They are chained along one valid order of the whole graph, so the new edges cannot close a cycle.
 */
const orderCommands = (drafts: ReadonlyArray<Draft>, modes: ReadonlyArray<string>): void => {
  const several = drafts.some((draft) => draft.mode !== drafts[0]!.mode)
  const rank = (index: number): number => (drafts[index]!.named ? -1 : modes.indexOf(drafts[index]!.mode))
  const roots = several ? [...drafts.keys()].sort((a, b) => rank(a) - rank(b)) : undefined
  const nameOf = (index: number): string => labelOf(drafts, drafts[index]!) + (several ? `#${drafts[index]!.mode}` : "")
  const order = Validate.order(Graph.fromShapes(drafts), nameOf, roots)
  if (!several) return
  const previous = new Map<Definition, number>()
  for (const vertex of order) {
    const draft = drafts[vertex]
    if (draft?.task._tag !== "Plain" || !draft.task.commands.has(draft.mode)) continue
    const earlier = previous.get(draft.task)
    if (earlier !== undefined && !draft.dependencies.includes(earlier)) draft.dependencies.push(earlier)
    previous.set(draft.task, vertex)
  }
}

/** Throws a `PipelineError` for a cycle or a plan past the limits. */
export const discover = (
  listed: ReadonlyArray<Reference>,
  modes: ReadonlyArray<string>,
  excluded: Exclusion,
  select: Selection | undefined,
): ReadonlyArray<Draft> => {
  const all = walk(listed, modes, excluded)
  bindMembers(all)
  const drafts = select === undefined ? all : restrict(all, select)
  orderCommands(drafts, modes)
  return drafts
}
