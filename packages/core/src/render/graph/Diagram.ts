/** A plan as boxes and arrows. */
import * as Graph from "../../plan/Graph.js"
import type { Node, Plan, TaskRef } from "../../plan/Plan.js"

export interface Box {
  /** Unique in a diagram. */
  readonly name: string
  readonly kind: "command" | "service" | "group" | "skipped"
  /** The places of the boxes that it waits for. A group waits for its members, and they for its dependencies. */
  readonly needs: ReadonlyArray<number>
}

export type Diagram = ReadonlyArray<Box>

const kindOf = ({ work }: Node): Box["kind"] => {
  if (work._tag === "Command") return work.command.readiness === undefined ? "command" : "service"
  return work._tag === "Group" ? "group" : "skipped"
}

/** Control characters, which no format can show, become their symbols. */
const printable = (name: string): string =>
  name.replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, (found) =>
    found < " " ? String.fromCharCode(0x2400 + found.charCodeAt(0)) : "\ufffd",
  )

export const diagramOf = ({ nodes }: Plan, nameOf: (task: TaskRef) => string): Diagram => {
  const { before } = Graph.make(nodes)
  const taken = new Set<string>()
  const copies = new Map<string, number>()
  return nodes.map((node, place) => {
    const plain = printable(nameOf(node.task))
    let name = plain
    while (taken.has(name)) name = `${plain} (${copies.set(plain, (copies.get(plain) ?? 1) + 1).get(plain)})`
    taken.add(name)
    const { work } = node
    const found = new Set(work._tag === "Group" && work.members.length > 0 ? work.members : before[place])
    for (const vertex of found) if (vertex >= nodes.length) for (const next of before[vertex]!) found.add(next)
    return { name, kind: kindOf(node), needs: [...found].filter((vertex) => vertex < nodes.length) }
  })
}
