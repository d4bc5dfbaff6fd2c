/** Runs a plan a second time, and tells which of each task's outputs have come out otherwise. */
import * as Effect from "effect/Effect"
import type { Observer } from "../events/RunEvent.js"
import { marked } from "../files/Digests.js"
import type { Scanner } from "../files/Scanner.js"
import type { Plan } from "../plan/Plan.js"
import type { Platform } from "../services/Platform.js"
import * as Paths from "../text/Paths.js"
import type { Facts, TaskFacts } from "./Facts.js"
import * as Noise from "./Noise.js"
import * as Observe from "./Observe.js"
import { undeclared } from "./Outputs.js"

/** Digests by path, or why they could not be taken. */
type Contents = ReadonlyMap<string, string> | Error

/** With the files that it left outside its outputs, which their mend would put among them. */
const contentsOf = (plan: Plan, scanner: Scanner, facts: Facts): Effect.Effect<Array<Contents | undefined>> =>
  Effect.forEach(facts.tasks, (task, index) => {
    const seen = task.observation
    if (!task.cached || seen === undefined || seen.failed) return Effect.succeed(undefined)
    const strays = { cwd: plan.root, patterns: undeclared({ facts, task, seen }).map((path) => `./${path}`) }
    return Effect.forEach([plan.nodes[index]!.cache!.outputs, strays], (set) => scanner.scan(set, "outputs")).pipe(
      Effect.map((sets) => sets.flatMap(({ files }) => files).filter(({ kind }) => kind !== "folder")),
      Effect.map((found) => new Map(found.map((file) => [file.path, marked(scanner.walkContext.files, file)]))),
      Effect.merge,
    )
  })

const compare = (facts: Facts, task: TaskFacts, first: Contents, second: Contents, passed: boolean): TaskFacts => {
  const seen = task.observation!
  const withGap = (reason: string): TaskFacts => ({
    ...task,
    observation: { ...seen, gaps: new Set([...seen.gaps, reason]) },
  })
  if (!passed) return withGap("it did not pass a second time")
  if (first instanceof Error) return withGap(`its outputs cannot be compared: ${first.message}`)
  if (second instanceof Error) return withGap(`its outputs cannot be compared: ${second.message}`)
  const isAnothers = (path: string): boolean =>
    !seen.writes.has(path) && facts.tasks.some(({ observation }) => observation?.writes.has(path))
  const differences = [...new Set([...first.keys(), ...second.keys()])].filter(
    (path) => first.get(path) !== second.get(path) && !Noise.isToolState(path) && !isAnothers(path),
  )
  return { ...task, differences: differences.sort(Paths.compare) }
}

/** Gives the facts with their differences. */
export const runAgain = (
  plan: Plan,
  scanner: Scanner,
  facts: Facts,
  options: Observe.Options,
): Effect.Effect<Facts, never, Platform> =>
  Effect.gen(function* () {
    const first = yield* contentsOf(plan, scanner, facts)
    const passed = new Set<string>()
    const notify: Observer["notify"] = (event) => void (event._tag === "TaskCompleted" && passed.add(event.task.id))
    yield* Observe.runUncached({ ...plan, warnings: [] }, { ...options, observers: [...options.observers, { notify }] })
    scanner.invalidate()
    const second = yield* contentsOf(plan, scanner, facts)
    const tasks = facts.tasks.map((task, index) =>
      first[index] ? compare(facts, task, first[index], second[index]!, passed.has(plan.nodes[index]!.task.id)) : task,
    )
    return { ...facts, tasks }
  })
