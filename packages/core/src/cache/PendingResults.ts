/**
 * Holds the results that cannot be judged yet: their upstream is still to be read again, or a new file may yet go.
 * Their entries are written but not published, so a run that is killed leaves nothing unchecked in the store.
 */
import * as Effect from "effect/Effect"
import type { FilesService } from "../services/Files.js"
import type { Gen } from "../text/Generators.js"
import * as Paths from "../text/Paths.js"
import { orElse } from "../text/Text.js"
import { type Changes, NONE, type Verdict } from "./InputChanges.js"
import type { Turn, UpstreamInputs } from "./UpstreamInputs.js"

export interface Pending {
  readonly turn: Turn
  /** Absent until its upstream has been read again. */
  readonly verdict: Verdict | undefined
  readonly judge: (upstream: Changes) => Verdict
  readonly publish: Effect.Effect<void>
  readonly discard: (reason: string) => Effect.Effect<void>
}

export interface PendingResults {
  /** For a command that has ended: what has happened upstream of it, if there is time to tell now. */
  readonly upstreamOf: (turn: Turn) => Effect.Effect<Changes | undefined>
  readonly add: (result: Pending) => void
  /** Publishes or discards what can be judged now. With `last`, a new file that is still there is there to stay. */
  readonly settle: (last: boolean) => Effect.Effect<void>
}

export const make = (upstream: UpstreamInputs, files: FilesService, root: string): PendingResults => {
  const verdicts = new Map<Pending, Verdict | undefined>()
  const isGone = (path: string): boolean => orElse(() => files.stat(Paths.resolve(root, path)) === undefined, false)

  /** One reading serves all that wait for one, and the turns in `also`. */
  function* settle(last: boolean, also: ReadonlyArray<Turn>): Gen<(turn: Turn) => Changes> {
    const unread = [...verdicts].flatMap(([result, verdict]) => (verdict === undefined ? result : []))
    const changesOf = yield* upstream.reread([...unread.map(({ turn }) => turn), ...also])
    // Another call may have got there first.
    for (const result of unread)
      if (verdicts.has(result)) verdicts.set(result, verdicts.get(result) ?? result.judge(changesOf(result.turn)))
    for (const [result, verdict] of verdicts) {
      if (verdict === undefined) continue
      const passes = verdict._tag === "Store" || (verdict._tag === "StoreIfGone" && verdict.paths.every(isGone))
      if (!passes && verdict._tag === "StoreIfGone" && !last) continue
      verdicts.delete(result)
      yield* Effect.uninterruptible(passes ? result.publish : result.discard(verdict.reason))
    }
    return changesOf
  }

  return {
    upstreamOf: (turn) =>
      Effect.suspend(() => {
        if (turn.upstream.length === 0) return Effect.succeed(NONE)
        if (!upstream.affordable()) return Effect.succeed(undefined)
        return Effect.map(
          Effect.gen(() => settle(false, [turn])),
          (changesOf) => changesOf(turn),
        )
      }),
    add: (result) => void verdicts.set(result, result.verdict),
    settle: (last) =>
      Effect.suspend(() => (verdicts.size === 0 ? Effect.void : Effect.asVoid(Effect.gen(() => settle(last, []))))),
  }
}
