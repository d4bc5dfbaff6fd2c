/**
 * Notes which outputs a task's commands have written in this checkout, however they ended. A run that failed, was killed or
 * discarded, or has been evicted has no entry, so only this tells a later hit its leftovers from a person's files.
 */
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { Scanner } from "../files/Scanner.js"
import type { FoundFile } from "../files/Walk.js"
import { hold } from "../text/Resources.js"
import { orElse } from "../text/Text.js"
import type { CachedTask } from "./CachedTask.js"
import type { CheckoutState, Written } from "./CheckoutState.js"

/** Changes with any write to the file. It takes no digest, so a run that is being stopped need not read its outputs. */
export const stampOf = ({ path, kind, stat }: FoundFile): string =>
  kind === "folder" ? `folder ${path}` : `${stat.size} ${stat.mtimeMs} ${stat.ino} ${path}`

export const wasWritten = (written: Written = { only: [] }): ((file: FoundFile) => boolean) => {
  const stamps = new Set("only" in written ? written.only : written.allBut)
  const isListed = (file: FoundFile): boolean => stamps.has(stampOf(file))
  return "only" in written ? isListed : (file) => !isListed(file)
}

/** The task's command may write until the Scope closes. Outputs that cannot be listed are not noted. */
export type TrackOutputs = (task: CachedTask) => Effect.Effect<unknown, never, Scope.Scope>

export const make =
  (scanner: Scanner, checkout: CheckoutState): TrackOutputs =>
  ({ spec, owner }) => {
    if (!spec.enabled || spec.outputs.patterns.length === 0) return Effect.void
    const list = (): ReadonlyArray<FoundFile> => scanner.listOutputs(spec.outputs)
    /** Gives the function that ends it. */
    const begin = (): (() => void) => {
      const isOwn = wasWritten(checkout.written(owner))
      const running = {
        allBut: list()
          .filter((file) => !isOwn(file))
          .map(stampOf),
      }
      checkout.saveWritten(owner, running)
      return () => checkout.saveWritten(owner, { only: list().filter(wasWritten(running)).map(stampOf) })
    }
    return hold(
      Effect.sync(() => orElse(begin, undefined)),
      (end) => end && orElse(end, undefined),
    )
  }
