/**
 * Notes which outputs a task's commands have written in this checkout, however they ended. A run that failed, was
 * discarded or has been evicted has no entry, so only this tells a later hit its leftovers from a person's files.
 */
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { Scanner } from "../files/Scanner.js"
import type { FoundFile } from "../files/Walk.js"
import { hold } from "../text/Resources.js"
import { orElse } from "../text/Text.js"
import type { CachedTask } from "./CachedTask.js"
import type { CheckoutState } from "./CheckoutState.js"

/** Changes with any write to the file. It takes no digest, so a run that is being stopped need not read its outputs. */
export const stampOf = ({ path, kind, stat }: FoundFile): string =>
  kind === "folder" ? `folder ${path}` : `${stat.size} ${stat.mtimeMs} ${stat.ino} ${path}`

/** The stamps of those outputs that the command has written, or that an earlier one did. */
export const written = (
  earlier: ReadonlyArray<string>,
  before: ReadonlyArray<FoundFile>,
  after: ReadonlyArray<FoundFile>,
): Array<string> => {
  const [known, found] = [new Set(earlier), new Set(before.map(stampOf))]
  return after.map(stampOf).filter((stamp) => known.has(stamp) || !found.has(stamp))
}

/** The task's command may write until the Scope closes. Outputs that cannot be listed are not noted. */
export type TrackOutputs = (task: CachedTask) => Effect.Effect<void, never, Scope.Scope>

export const make =
  (scanner: Scanner, checkout: CheckoutState): TrackOutputs =>
  ({ spec, owner }) => {
    const list = (): ReadonlyArray<FoundFile> => scanner.listOutputs(spec.outputs)
    const note = (before: ReadonlyArray<FoundFile>): void => {
      const earlier = checkout.written(owner)
      const now = written(earlier, before, list())
      if (now.length + earlier.length > 0) checkout.saveWritten(owner, now)
    }
    return !spec.enabled || spec.outputs.patterns.length === 0
      ? Effect.void
      : hold(
          Effect.sync(() => orElse(list, undefined)),
          (before) => before && orElse(() => note(before), undefined),
        )
  }
