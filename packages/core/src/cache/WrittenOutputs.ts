/**
 * Notes which outputs a task's commands have written in this checkout, however they ended. A run that failed, was killed or
 * discarded, or has been evicted has no entry, so only this tells a later hit its leftovers from a person's files.
 */
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { Scanner } from "../files/Scanner.js"
import type { FoundFile } from "../files/Walk.js"
import type { Owner } from "../services/Store.js"
import { hold } from "../text/Resources.js"
import { orElse } from "../text/Text.js"
import type { CachedTask } from "./CachedTask.js"
import type { CheckoutState } from "./CheckoutState.js"

/** Changes with any write to the file. It takes no digest, so a run that is being stopped need not read its outputs. */
const stampOf = ({ path, kind, stat }: FoundFile): string =>
  kind === "folder" ? `folder ${path}` : `${stat.size} ${stat.mtimeMs} ${stat.ino} ${path}`

const among = (stamps: ReadonlyArray<string>, wanted: boolean): ((file: FoundFile) => boolean) => {
  const all = new Set(stamps)
  return (file) => all.has(stampOf(file)) === wanted
}

/** Whether one of the task's commands wrote the file. After a kill, so counts all that has come since that command began. */
export const wasWritten = (checkout: CheckoutState, owner: Owner): ((file: FoundFile) => boolean) => {
  const foreign = checkout.foreign(owner)
  return foreign === undefined ? among(checkout.written(owner), true) : among(foreign, false)
}

/** The task's command may write until the Scope closes. Outputs that cannot be listed are not noted. */
export type TrackOutputs = (task: CachedTask) => Effect.Effect<unknown, never, Scope.Scope>

export const make =
  (scanner: Scanner, checkout: CheckoutState): TrackOutputs =>
  ({ spec, owner }) => {
    if (!spec.enabled || spec.outputs.patterns.length === 0) return Effect.void
    /** Gives the function that ends it. */
    const begin = (): (() => void) => {
      const before = scanner.listOutputs(spec.outputs)
      const isOwn = wasWritten(checkout, owner)
      const foreign = before.filter((file) => !isOwn(file)).map(stampOf)
      checkout.saveForeign(owner, foreign)
      return () =>
        checkout.saveWritten(owner, scanner.listOutputs(spec.outputs).filter(among(foreign, false)).map(stampOf))
    }
    return hold(
      Effect.sync(() => orElse(begin, undefined)),
      (end) => end && orElse(end, undefined),
    )
  }
