/** Makes two runs of one task take turns, in one process or in several. */
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { Scanner } from "../files/Scanner.js"
import type { Lock, OpenStore } from "../services/Store.js"
import { hold } from "../text/Resources.js"
import type { CachedTask } from "./CachedTask.js"
import type { Warnings } from "./Warnings.js"

/** It is held until its Scope closes, unless it is released before. */
export type TaskLock = Lock

export interface Locks {
  /** Gives nothing in a store that cannot be written, which has no locks. */
  readonly tryAcquire: (task: CachedTask) => Effect.Effect<TaskLock | "busy" | undefined, never, Scope.Scope>
  /** Ends when the lock is worth trying again. */
  readonly awaitRelease: (task: CachedTask) => Effect.Effect<void>
}

const PATIENCE_MS = 5_000

export const make = (store: OpenStore, scanner: Scanner, { warn, ifUnwritable }: Warnings): Locks => ({
  tryAcquire: ({ owner }) =>
    hold(
      ifUnwritable(Effect.map(store.tryLock(owner), (lock) => lock ?? ("busy" as const))),
      (lock) => lock !== "busy" && lock?.release(),
    ),
  awaitRelease: ({ owner, ref }) => {
    const complain = Effect.map(Effect.sleep(PATIENCE_MS), () =>
      warn(ref, "Waiting for another run of this task to end."),
    )
    const wait = Effect.raceFirst(store.awaitLock(owner), Effect.zipRight(complain, Effect.never))
    // The other run has written files meanwhile.
    return Effect.map(wait, () => scanner.invalidate())
  },
})
