/** Lets a slow reader of the terminal hold up the tasks that write to it. */
import * as Effect from "effect/Effect"
import type { Terminal } from "./Terminal.js"

/** Ends at once, unless the terminal is behind. */
export const drained = (terminal: Pick<Terminal, "behind" | "flush">): Effect.Effect<void> =>
  Effect.suspend(() => (terminal.behind() ? Effect.promise(terminal.flush) : Effect.void))
