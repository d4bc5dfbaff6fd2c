/** Tells where dependents use nothing of a task but its outputs, so that `cutoff` would spare them runs. */
import * as Paths from "../text/Paths.js"
import { isBehindKey, passesCutoff } from "./Coverage.js"
import type { TaskFacts } from "./Facts.js"
import { inputsRead, type Subject } from "./Inputs.js"
import type { Advice } from "./Report.js"
import { variablesRead } from "./Variables.js"

interface Use {
  readonly task: TaskFacts
  /** What it read, and does not hash itself. */
  readonly files: ReadonlyArray<string>
  readonly variables: ReadonlyArray<string>
}

/** Nothing for a task of which something may have gone unseen. */
const useOf = (subject: Subject): Use | undefined => {
  const { task, seen } = subject
  if (!seen.sawReads || seen.failed || seen.gaps.size > 0 || seen.readsCommit) return undefined
  return {
    task,
    files: inputsRead(subject).filter((path) => !task.holds(path)),
    variables: variablesRead(subject).flatMap(({ name }) => (task.hashes(name) ? [] : name)),
  }
}

const needsMoreThanOutputs = ({ files, variables }: Use, task: TaskFacts): boolean =>
  variables.some(task.hashes) ||
  files.some((path) => !passesCutoff(task, path) && (Paths.contains(task.folder, path) || isBehindKey(task, path)))

/** `candidates` have no finding. `dependents` has, for each, the tasks with a command whose keys hold its own. */
export const advice = (
  candidates: ReadonlyArray<TaskFacts>,
  dependents: (task: TaskFacts) => ReadonlyArray<TaskFacts>,
  subjects: ReadonlyArray<Subject>,
): Array<Advice> => {
  const uses = new Map(subjects.map((subject) => [subject.task, useOf(subject)]))
  return candidates.flatMap((task) => {
    if (task.cutoff || !task.hasOutputs || task.differences.length > 0) return []
    const below = dependents(task).map((each) => uses.get(each))
    const safe = below.every((use) => use !== undefined && !needsMoreThanOutputs(use, task))
    if (!safe || !below.some((use) => use?.files.some((path) => task.output(path) === "declared"))) return []
    const text = "its dependents in this run read only its outputs, so cutoff is safe for them"
    return [{ task: task.id, text, line: '"cutoff": true' }]
  })
}
