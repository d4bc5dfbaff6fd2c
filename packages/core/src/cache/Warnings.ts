/** No fault of the cache fails a run. Each becomes a warning here, once. */
import * as Effect from "effect/Effect"
import type { Emit } from "../events/RunEvent.js"
import type { Rule } from "../files/Selector.js"
import type { TaskRef } from "../plan/Plan.js"
import type { StoreError } from "../services/Store.js"
import type { CachedTask } from "./CachedTask.js"

export interface Warnings {
  /** Warnings of one `kind` are given once in a run; by default, equal ones are. */
  readonly warn: (task: TaskRef | undefined, message: string, kind?: string) => void
  /** A store that cannot be written fails every task alike, so that is one warning for the run. */
  readonly ifUnwritable: <A, R>(write: Effect.Effect<A, StoreError, R>) => Effect.Effect<A | undefined, never, R>
  /** For a list of which nothing matched. One config gives its globs to many packages, so these wait for `flush`. */
  readonly unmatched: (task: CachedTask, field: "inputs" | "outputs", rules: ReadonlyArray<Rule>) => void
  readonly flush: () => void
}

/** A watch may run for weeks. */
const MAX_REMEMBERED = 10_000

export const make = (emit: Emit, storeDirectory: string): Warnings => {
  const given = new Set<string>()
  const unmatched = new Map<string, { readonly task: TaskRef; readonly text: string; others: number }>()
  const warn: Warnings["warn"] = (task, message, kind = `${task?.id} ${message}`) => {
    if (given.has(kind)) return
    given.add(kind)
    emit({ _tag: "Warning", task, message })
  }
  return {
    warn,
    ifUnwritable: Effect.catchAll(({ message }) => {
      const text = `The cache in ${storeDirectory} cannot be written, so results are not stored: ${message}`
      warn(undefined, text, "unwritable")
      return Effect.succeed(undefined)
    }),
    unmatched: ({ ref, spec }, field, rules) => {
      for (const { pattern } of rules) {
        const id = `${spec.chained ? ref.mode : ref.id} ${field} ${pattern}`
        const known = unmatched.get(id)
        if (known !== undefined) known.others++
        else unmatched.set(id, { task: ref, text: `"${pattern}" in its ${field} matches nothing`, others: 0 })
      }
    },
    flush: () => {
      for (const { task, text, others } of unmatched.values())
        warn(task, others === 0 ? `${text}.` : `${text}, and likewise in ${others} more.`)
      unmatched.clear()
      if (given.size > MAX_REMEMBERED) given.clear()
    },
  }
}
