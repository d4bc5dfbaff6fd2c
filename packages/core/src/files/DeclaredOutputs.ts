/** Finds who declares a path among their outputs, without asking each of them. */
import type { FileSet } from "../plan/Plan.js"
import type { FilesService } from "../services/Files.js"
import * as Paths from "../text/Paths.js"
import * as Selector from "./Selector.js"

export interface DeclaredOutputs<A> {
  /** Those who declare this absolute path. */
  readonly declaring: (path: string) => Array<A>
  /** Those who may declare something that this set names. */
  readonly near: (set: FileSet) => Array<A>
}

export const make = <A>(files: FilesService, all: Iterable<readonly [A, FileSet]>): DeclaredOutputs<A> => {
  /** By the path outside which a pattern matches nothing, and by each folder above such a path. */
  const at = new Map<string, Array<readonly [A, Selector.Selector]>>()
  const below = new Map<string, Array<A>>()
  for (const [who, set] of all) {
    const selector = Selector.make(files, set)
    for (const { base } of selector.include) {
      if (!at.get(base)?.push([who, selector])) at.set(base, [[who, selector]])
      for (const folder of Paths.ancestors(base)) if (!below.get(folder)?.push(who)) below.set(folder, [who])
    }
  }
  const around = (path: string): Array<readonly [A, Selector.Selector]> =>
    Paths.ancestors(path).flatMap((base) => at.get(base) ?? [])
  return {
    declaring: (path) => [
      ...new Set(around(path).flatMap(([who, selector]) => (Selector.selects(selector, path) ? [who] : []))),
    ],
    near: (set) => [
      ...new Set(
        Selector.make(files, set).include.flatMap(({ base }) => [
          ...around(base).map(([who]) => who),
          ...(below.get(base) ?? []),
        ]),
      ),
    ],
  }
}
