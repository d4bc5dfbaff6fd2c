/** Waits for the install that makes the packages match the lockfile again. `node_modules` is not watched, so it asks. */
import * as Effect from "effect/Effect"
import type { Plan } from "../plan/Plan.js"
import type { FilesService } from "../services/Files.js"
import * as Paths from "../text/Paths.js"
import { orElse } from "../text/Text.js"

const POLL_MS = 1000

/** An install that starts from nothing writes its record last, and without a record no difference shows. */
const RECORDS = [".package-lock.json", ".modules.yaml", ".yarn-integrity", ".yarn-state.yml"]

export interface InstallWait {
  /** The same plan, except that a stale install which its run finds is waited for. */
  readonly observing: (plan: Plan) => Plan
  /** Looks at the install now. A run does so only for a result that it would store. */
  readonly check: (plan: Plan) => Effect.Effect<void>
  /** When `hasEnded` is to be asked, or Infinity while the install is right. */
  readonly nextDue: () => number
  /** Whether the install was stale and is right now. That is reported once. */
  readonly hasEnded: (plan: Plan, now: number) => Effect.Effect<boolean>
}

/** `wake` is called when the wait begins. */
export const make = (files: FilesService, root: string, wake: () => void): InstallWait => {
  let waiting: { readonly hadRecord: boolean; dueAt: number } | undefined
  const hasRecord = (): boolean =>
    RECORDS.some((name) => orElse(() => files.stat(Paths.resolve(root, `node_modules/${name}`)) !== undefined, false))
  const ask = async ({ staleInstall }: Plan): Promise<string | undefined> => {
    const problem = await staleInstall?.()
    if (problem !== undefined && waiting === undefined) {
      waiting = { hadRecord: hasRecord(), dueAt: 0 }
      wake()
    }
    return problem
  }
  return {
    observing: (plan) => (plan.staleInstall ? { ...plan, staleInstall: () => ask(plan) } : plan),
    check: (plan) => (plan.staleInstall ? Effect.asVoid(Effect.promise(() => ask(plan))) : Effect.void),
    nextDue: () => waiting?.dueAt ?? Infinity,
    hasEnded: (plan, now) =>
      Effect.gen(function* () {
        if (waiting === undefined || waiting.dueAt > now) return false
        waiting.dueAt = now + POLL_MS
        if (waiting.hadRecord && !hasRecord()) return false
        if ((yield* Effect.promise(() => ask(plan))) !== undefined) return false
        waiting = undefined
        return true
      }),
  }
}
