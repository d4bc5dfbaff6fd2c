/** A key holds the lockfile, so a result belongs to it only if what is installed is what is locked. */
import * as Effect from "effect/Effect"
import type { Plan } from "../plan/Plan.js"
import type { Warnings } from "./Warnings.js"

export interface InstallCheck {
  /** Once true it stays so: an install in mid-run does not mend the outputs that later tasks build on. */
  readonly isStale: Effect.Effect<boolean>
  /** What `isStale` has found so far. */
  readonly wasStale: () => boolean
}

export const make = ({ staleInstall }: Plan, { warn }: Warnings): InstallCheck => {
  let stale = false
  const check = (ask: NonNullable<Plan["staleInstall"]>): Effect.Effect<boolean> =>
    Effect.map(Effect.promise(ask), (problem) => {
      if (problem !== undefined) warn(undefined, `Results are not stored: ${problem}`, "stale install")
      return (stale ||= problem !== undefined)
    })
  return {
    wasStale: () => stale,
    isStale: Effect.suspend(() => (stale || !staleInstall ? Effect.succeed(stale) : check(staleInstall))),
  }
}
