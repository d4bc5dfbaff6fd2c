/** Learns which inputs a task writes again with the same bytes, to tell that from an edit that was undone while it read. */

export interface Rewrites {
  /** Those that earlier turns have had. They are put down to the task. */
  readonly known: ReadonlySet<string>
  /** Those of the last turn. */
  readonly current: Set<string>
}

export const none = (): Rewrites => ({ known: new Set(), current: new Set() })

/**
 * What the next turn starts from. Only a turn that passed and found nothing new shows which files the task leaves alone:
 * forgetting them sooner would let a tool that takes turns between two files run for ever.
 */
export const next = ({ known, current }: Rewrites, passed: boolean): Rewrites => ({
  known: passed && [...current].every((path) => known.has(path)) ? current : new Set([...known, ...current]),
  current: new Set(),
})
