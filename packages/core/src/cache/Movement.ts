/** Tells, from the fingerprints before and after a run, whether its inputs held still. */
import * as Effect from "effect/Effect"
import { toError } from "../text/Text.js"
import * as Selector from "../files/Selector.js"
import * as Paths from "../text/Paths.js"
import type { Fingerprint } from "./Fingerprint.js"
import * as Manifest from "./Manifest.js"
import type { Session, Subject } from "./Session.js"

export interface Movement {
  /** What differs, apart from the task's own outputs. */
  readonly changed: ReadonlyArray<Manifest.Difference>
  /** Inputs that have their old content under a new time: edited and reverted, or written again by the task. */
  readonly rewritten: ReadonlyArray<string>
  /** What the task did to inputs that are also its outputs. */
  readonly own: ReadonlyArray<Manifest.Difference>
}

/** The externals were read when the run was planned, so no fingerprint shows their change. */
export const ofExternals = ({ spec }: Subject): Effect.Effect<string | undefined, Error> =>
  spec.reread === undefined
    ? Effect.succeed(undefined)
    : Effect.map(Effect.tryPromise({ try: spec.reread, catch: toError }), (now) => {
        const name = Object.keys(now).find((each) => now[each] !== spec.externals?.[each])
        return name && `${name} changed`
      })

export const between = (session: Session, { spec }: Subject, before: Fingerprint, after: Fingerprint): Movement => {
  if (before === after) return { changed: [], rewritten: [], own: [] }
  const outputs = Selector.make(session.files, spec.outputs)
  const isOwn = (path: string): boolean => Selector.selects(outputs, Paths.resolve(session.plan.root, path))
  const differences = before.key === after.key ? [] : Manifest.differences(before.manifest, after.manifest)
  const written = differences.filter(({ kind, name }) => kind === "file" && isOwn(name))
  // A folder that was empty until an output came into it is no input any more.
  const holders = new Set(written.flatMap(({ name }) => Paths.ancestors(name)))
  const own = new Set(differences.filter(({ kind, name }) => kind === "file" && holders.has(name)))
  const earlier = new Map([...before.files, ...before.borrowed.flat()].map((file) => [file.path, file]))
  const rewritten = [...after.files, ...after.borrowed.flat()].filter(({ path, kind, stat, content }) => {
    const old = earlier.get(path)
    if (kind === "folder" || old?.content !== content) return false
    // Only the ctime tells of a file that was moved aside and back, or put back with its times.
    return (
      (old.stat.ctimeMs !== stat.ctimeMs || old.stat.mtimeMs !== stat.mtimeMs || old.stat.ino !== stat.ino) &&
      !isOwn(path)
    )
  })
  return {
    changed: differences.filter((difference) => !own.has(difference)),
    rewritten: rewritten.map((file) => file.path),
    own: [...own],
  }
}
