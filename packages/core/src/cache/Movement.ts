/** Tells, from the fingerprints before and after a run, whether its inputs held still. */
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

export const between = (session: Session, { spec }: Subject, before: Fingerprint, after: Fingerprint): Movement => {
  if (before === after) return { changed: [], rewritten: [], own: [] }
  const outputs = Selector.make(session.files, spec.outputs)
  const isOwn = (path: string): boolean => Selector.selects(outputs, Paths.resolve(session.plan.root, path))
  const differences = before.key === after.key ? [] : Manifest.differences(before.manifest, after.manifest)
  const own = new Set(differences.filter(({ kind, name }) => kind === "file" && isOwn(name)))
  const earlier = new Map([...before.files, ...before.borrowed.flat()].map((file) => [file.path, file]))
  const rewritten = [...after.files, ...after.borrowed.flat()].filter(({ path, stat, content }) => {
    const old = earlier.get(path)
    return old?.content === content && (old.stat.mtimeMs !== stat.mtimeMs || old.stat.ino !== stat.ino) && !isOwn(path)
  })
  return {
    changed: differences.filter((difference) => !own.has(difference)),
    rewritten: rewritten.map((file) => file.path),
    own: [...own],
  }
}
