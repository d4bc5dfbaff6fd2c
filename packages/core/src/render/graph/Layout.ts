/**
 * Lays a diagram out in columns, each box to the right of all that it needs. The arrows that leave one box for later
 * columns share a track between the boxes on their way, which keeps a dense graph readable and its layout quick.
 */
import * as Graph from "../../plan/Graph.js"
import type { Diagram } from "./Diagram.js"

export const BOX_HEIGHT = 28
const BOX_ROOM = BOX_HEIGHT + 12
const TRACK_ROOM = 8
const MARGIN = 20
const SWEEPS = 8
/** Past this, an arrow goes straight to its box, behind the others. */
const MAX_TRACK_STOPS = 50_000

/** A box, or a stop of the track that leaves it. `y` is its middle. */
export interface Vertex {
  readonly box: number
  readonly isTrack: boolean
  readonly left: Array<Vertex>
  readonly right: Array<Vertex>
  x: number
  y: number
  width: number
}

export interface Layout {
  readonly vertices: ReadonlyArray<Vertex>
  readonly width: number
  readonly height: number
}

const columnsOf = (diagram: Diagram): Array<Array<Vertex>> => {
  const sorted = Graph.sort(diagram.map(({ needs }) => needs))
  if (sorted._tag === "Cycle") throw new Error("A plan has no cycles.")
  const columns: Array<Array<Vertex>> = []
  const add = (column: number, box: number, isTrack: boolean, left: Array<Vertex>): Vertex => {
    const vertex: Vertex = { box, isTrack, left, right: [], x: 0, y: 0, width: 0 }
    for (const earlier of left) earlier.right.push(vertex)
    ;(columns[column] ??= []).push(vertex)
    return vertex
  }
  const depths = new Uint32Array(diagram.length)
  const tracks = new Map<number, Array<Vertex>>()
  let stops = 0
  for (const box of sorted.order) {
    const { needs } = diagram[box]!
    const depth = (depths[box] = needs.reduce((deepest, need) => Math.max(deepest, depths[need]! + 1), 0))
    const left = needs.map((need) => {
      const track = tracks.get(need)!
      const span = depth - depths[need]!
      for (; track.length < span && stops < MAX_TRACK_STOPS; stops++)
        track.push(add(depths[need]! + track.length, need, true, [track.at(-1)!]))
      return track[span - 1] ?? track.at(-1)!
    })
    tracks.set(box, [add(depth, box, false, left)])
  }
  return columns
}

const roomOf = (vertex: Vertex): number => (vertex.isTrack ? TRACK_ROOM : BOX_ROOM)

/** Puts each vertex as near to the mean of its neighbours as it can be without overlap: runs that collide move as one. */
const settle = (column: Array<Vertex>, neighboursOf: (vertex: Vertex) => ReadonlyArray<Vertex>): void => {
  for (const vertex of column) {
    const neighbours = neighboursOf(vertex)
    if (neighbours.length > 0) vertex.y = neighbours.reduce((sum, { y }) => sum + y, 0) / neighbours.length
  }
  column.sort((a, b) => a.y - b.y)
  const runs: Array<{ sum: number; count: number }> = []
  let used = 0
  for (const vertex of column) {
    const offset = used + roomOf(vertex) / 2
    const run = { sum: vertex.y - offset, count: 1 }
    for (let last = runs.at(-1); last && last.sum / last.count > run.sum / run.count; last = runs.at(-1)) {
      run.sum += last.sum
      run.count += last.count
      runs.pop()
    }
    runs.push(run)
    vertex.y = offset
    used += roomOf(vertex)
  }
  let next = 0
  for (const { sum, count } of runs) for (let step = 0; step < count; step++) column[next++]!.y += sum / count
}

export const layOut = (diagram: Diagram, widthOf: (box: number) => number): Layout => {
  const columns = columnsOf(diagram)
  for (let sweep = 0; sweep < SWEEPS; sweep++) {
    for (const column of columns) settle(column, (vertex) => vertex.left)
    for (const column of columns.toReversed()) settle(column, (vertex) => vertex.right)
  }
  for (const column of columns) settle(column, (vertex) => [...vertex.left, ...vertex.right])
  let x = MARGIN
  let right = 0
  for (const column of columns) {
    const width = column.reduce(
      (widest, vertex) => (vertex.isTrack ? widest : Math.max(widest, widthOf(vertex.box))),
      0,
    )
    for (const vertex of column) Object.assign(vertex, { x, width })
    right = x + width
    x = right + Math.min(300, 50 + 2 * column.length)
  }
  const vertices = columns.flat()
  const top = vertices.reduce((least, { y }) => Math.min(least, y), Infinity) - MARGIN - BOX_HEIGHT / 2
  for (const vertex of vertices) vertex.y = Math.round(vertex.y - top)
  const bottom = vertices.reduce((most, { y }) => Math.max(most, y), 0) + BOX_HEIGHT / 2
  return { vertices, width: right + MARGIN, height: bottom + MARGIN }
}
