/** Finds the files that a task left outside its outputs, and the outputs that a second run made otherwise. */
import * as Paths from "../text/Paths.js"
import type { Facts, TaskFacts } from "./Facts.js"
import * as Folders from "./Folders.js"
import type { Subject } from "./Inputs.js"
import * as Mends from "./Mends.js"
import * as Noise from "./Noise.js"
import type { Finding } from "./Report.js"

const isReadByAnother = ({ tasks }: Facts, task: TaskFacts, path: string): boolean =>
  tasks.some((other) => other !== task && other.observation?.reads.has(path) && !other.observation.writes.has(path))

/** The files that it wrote and a hit would not. */
export const undeclared = ({ facts, task, seen }: Pick<Subject, "facts" | "task" | "seen">): Array<string> =>
  [...seen.writes].filter((path) => {
    if (task.output(path) !== undefined || Noise.isToolState(path) || Paths.escapes(path)) return false
    // A committed input that was written again as it was is in place whenever the key matches.
    if (facts.gitStatus(path) === "tracked") return !task.holds(path) || task.changed(path)
    const isState = seen.reads.has(path) || seen.missed.has(path)
    return !isState || isReadByAnother(facts, task, path)
  })

export const findings = (subject: Subject): Array<Finding> => {
  const { facts, task, seen, isStructure, isOpen } = subject
  /** A hit may overwrite and remove what is among the outputs, so a folder is taken whole only if it is the task's. */
  const isAnothers = (path: string): boolean =>
    facts.gitStatus(path) !== "ignored" ||
    facts.tasks.some((other) => other !== task && (other.observation?.writes.has(path) || other.output(path)))
  const takesWhole = (folder: string): boolean => {
    if (isStructure(folder)) return false
    for (const path of facts.filesIn(folder)) if (!seen.writes.has(path) && isAnothers(path)) return false
    return true
  }
  const isEdit = (path: string): boolean => seen.reads.has(path) && facts.gitStatus(path) === "tracked"
  const open = undeclared(subject).filter((path) => isOpen("output", path))
  const finding = (names: ReadonlyArray<string>): Omit<Finding, "why" | "mend"> => ({
    task: task.id,
    kind: "output",
    names,
    files: [],
  })
  return [
    ...Folders.gather(
      open.filter((path) => !isEdit(path)),
      isStructure,
    ).map((group) => ({
      ...finding(group),
      why: "written, but not among the outputs, so a hit would not bring it back",
      mend: Mends.of(facts, task, {
        key: "outputs",
        add: [...new Set(Folders.globsFor(group, takesWhole).map((path) => Mends.globFor(facts, task, path)))],
      }),
    })),
    ...Folders.gather(open.filter(isEdit), isStructure).map((group) => ({
      ...finding(group),
      why: "a committed file that was edited in place, which a hit would not do",
      mend: Mends.of(facts, task, { key: "cache", set: false }),
    })),
  ]
}

/** A task that may have read what differs is not to blame. */
export const inheritsDifference = ({ seen, upstream }: Subject): TaskFacts | undefined =>
  upstream.find(({ differences }) => differences.some((path) => !seen.sawReads || seen.reads.has(path)))

export const differences = (subject: Subject): Array<Finding> => {
  const { facts, task, isStructure, isOpen } = subject
  if (inheritsDifference(subject)) return []
  return Folders.gather(
    task.differences.filter((path) => isOpen("difference", path)),
    isStructure,
  ).map((names) => ({
    task: task.id,
    kind: "difference",
    names,
    files: [],
    why: "differs between two runs, so it depends on something that no key holds, such as the time",
    mend: Mends.of(facts, task, { key: "cache", set: false }),
  }))
}
