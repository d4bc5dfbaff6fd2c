/** Holds the reruns that have been decided on, until each is due. */

/** At once, when the node's turn has ended, or at a time that later writes put off. */
export type When = "now" | "after its turn" | number

export interface Rerun {
  readonly when: When
  /** The causes, from the root. */
  readonly paths: ReadonlySet<string>
  /** The key is unchanged, so the cache may hold what the outdated turn made. */
  readonly forced: boolean
}

export interface PendingReruns {
  readonly add: (node: number, when: When, path: string, forced?: boolean) => void
  readonly has: (node: number) => boolean
  /** The node gets a new turn for another reason. */
  readonly drop: (node: number) => void
  /** The earliest time at which one is due, or Infinity. */
  readonly nextDue: () => number
  readonly takeDue: (now: number, hasEnded: (node: number) => boolean) => Map<number, Rerun>
}

/** An edit never waits, and a pause is not cut short by the turn's end. */
export const merge = (one: When, other: When): When => {
  if (one === "now" || other === "now") return "now"
  if (typeof one === "number" && typeof other === "number") return Math.max(one, other)
  return typeof one === "number" ? one : other
}

export const make = (): PendingReruns => {
  const pending = new Map<number, Rerun & { readonly paths: Set<string> }>()
  return {
    add: (node, when, path, forced = false) => {
      const earlier = pending.get(node) ?? { when, paths: new Set<string>(), forced }
      pending.set(node, {
        when: merge(earlier.when, when),
        paths: earlier.paths.add(path),
        forced: earlier.forced || forced,
      })
    },
    has: (node) => pending.has(node),
    drop: (node) => void pending.delete(node),
    nextDue: () => Math.min(...[...pending.values()].map(({ when }) => (typeof when === "number" ? when : Infinity))),
    takeDue: (now, hasEnded) =>
      new Map(
        [...pending].filter(
          ([node, { when }]) =>
            (when === "after its turn" ? hasEnded(node) : when === "now" || when <= now) && pending.delete(node),
        ),
      ),
  }
}
