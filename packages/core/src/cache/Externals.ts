/** A task's locked dependencies were read when the run was planned, so no fingerprint shows their change. */
import * as Effect from "effect/Effect"
import { messageOf } from "../text/Text.js"
import type { CachedTask } from "./CachedTask.js"

const NONE: ReadonlyMap<CachedTask, string> = new Map()

const changeOf = ({ spec }: CachedTask): Promise<string | undefined> | undefined =>
  spec.reread?.().then(
    (now) => {
      const name = Object.keys(now).find((each) => now[each] !== spec.externals?.[each])
      return name && `${name} changed`
    },
    (thrown) => `${messageOf(thrown)}, so the lockfile may have changed`,
  )

/** Reads them again, all at once. Gives the tasks whose externals have changed, each with that change in words. */
export const changedExternals = (tasks: ReadonlyArray<CachedTask>): Effect.Effect<ReadonlyMap<CachedTask, string>> =>
  tasks.some(({ spec }) => spec.reread)
    ? Effect.map(
        Effect.promise(() => Promise.all(tasks.map(changeOf))),
        (changes) => new Map(changes.flatMap((change, at) => (change === undefined ? [] : [[tasks[at]!, change]]))),
      )
    : Effect.succeed(NONE)
