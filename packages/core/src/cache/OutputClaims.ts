/** Which commands, in any mode, declare a path among their outputs. Paths are relative to the root. */
import * as DeclaredOutputs from "../files/DeclaredOutputs.js"
import type { Plan } from "../plan/Plan.js"
import type { FilesService } from "../services/Files.js"
import type { Owner } from "../services/Store.js"
import * as Paths from "../text/Paths.js"
import { type CachedTask, idOf } from "./CachedTask.js"

export interface OutputClaims {
  readonly isOutput: (path: string) => boolean
  readonly declaring: (path: string) => ReadonlyArray<Owner>
  /** Whether another command may write among the task's outputs. */
  readonly overlaps: (task: CachedTask) => boolean
  /** For a path among the task's outputs: the other commands that declare it too. */
  readonly othersOf: (task: CachedTask) => (path: string) => ReadonlyArray<Owner>
}

const NOBODY: ReadonlyArray<Owner> = []

export const make = (plan: Plan, files: FilesService): OutputClaims => {
  let made: DeclaredOutputs.DeclaredOutputs<Owner> | undefined
  const declared = (): DeclaredOutputs.DeclaredOutputs<Owner> =>
    (made ??= DeclaredOutputs.make(
      files,
      plan
        .claims()
        .map(({ name, mode, outputs }) => [{ name, mode, cwd: Paths.relative(plan.root, outputs.cwd) }, outputs]),
    ))
  const declaring = (path: string): Array<Owner> => declared().declaring(Paths.resolve(plan.root, path))
  /** Two tasks may have the same name and folder, so only one of that name is the task itself. */
  const apartFrom = ({ owner }: CachedTask, all: Array<Owner>): Array<Owner> => {
    const self = all.findIndex((other) => idOf(other) === idOf(owner))
    return all.filter((_, at) => at !== self)
  }
  const overlaps = (task: CachedTask): boolean => apartFrom(task, declared().near(task.spec.outputs)).length > 0
  return {
    declaring,
    overlaps,
    isOutput: (path) => declaring(path).length > 0,
    othersOf: (task) => (overlaps(task) ? (path) => apartFrom(task, declaring(path)) : () => NOBODY),
  }
}
