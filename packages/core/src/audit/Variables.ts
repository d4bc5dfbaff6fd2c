/** Finds the variables that the repository's own code read, and that the task's key does not hold. */
import * as Paths from "../text/Paths.js"
import { coversVariable } from "./Coverage.js"
import * as Folders from "./Folders.js"
import type { Subject } from "./Inputs.js"
import * as Mends from "./Mends.js"
import * as Noise from "./Noise.js"
import type { Finding } from "./Report.js"
import type { VariableRead } from "./Trace.js"

/** Each once. Generated code may have libraries bundled into it, so there a name counts only if the sources have it. */
export const variablesRead = ({ facts, task, seen }: Subject): Array<VariableRead> => {
  const isSource = (path: string): boolean =>
    facts.gitStatus(path) === "tracked" || (task.holds(path) && !seen.writes.has(path) && !Noise.isInstalled(path))
  const own = seen.variables.flatMap(({ name, by }): Array<VariableRead> => {
    if (Noise.isAmbient(name)) return []
    if (by === undefined || isSource(by)) return [{ name, by }]
    return task.mentions(name) ? [{ name, by: undefined }] : []
  })
  own.sort((a, b) => Paths.compare(a.name, b.name) || Paths.compare(a.by ?? "\uffff", b.by ?? "\uffff"))
  return own.filter(({ name }, at) => name !== own[at - 1]?.name)
}

export const findings = (subject: Subject): Array<Finding> => {
  const { facts, task, upstream, isOpen } = subject
  const open = variablesRead(subject).filter(
    ({ name }) => !coversVariable(task, upstream, name) && isOpen("variable", name),
  )
  const groups = Folders.groupBy(open, ({ name, by }) => `${task.receives(name)} ${by && Paths.parent(by)}`)
  return [...groups.values()].map((group) => {
    const names = group.map(({ name }) => name)
    return {
      task: task.id,
      kind: "variable",
      names,
      files: [...new Set(group.flatMap(({ by }) => by ?? []))],
      why: task.receives(names[0]!)
        ? "read, but not in the key, so another value would still hit"
        : "read, but strict mode drops it, so the task never gets a value",
      mend: Mends.of(facts, task, { key: "env", add: names }),
    }
  })
}
