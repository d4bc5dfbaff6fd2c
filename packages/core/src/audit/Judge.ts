/** Turns the facts of an audit into its report. Nothing here touches the disk. */
import picomatch from "picomatch/posix.js"
import * as Paths from "../text/Paths.js"
import * as Wildcards from "../text/Wildcards.js"
import { upstreamOf } from "./Coverage.js"
import * as Cutoff from "./Cutoff.js"
import type { Facts, TaskFacts } from "./Facts.js"
import * as Folders from "./Folders.js"
import * as Inputs from "./Inputs.js"
import * as Outputs from "./Outputs.js"
import type { AcceptedFinding, Advice, Finding, Gap, IsOpen, Kind, Report } from "./Report.js"
import * as Variables from "./Variables.js"

/** An entry of `audit.accept` in gantry.json. */
export interface Acceptance {
  readonly task?: string | undefined
  readonly kind: Kind
  readonly name: string
  readonly reason: string
}

const matcherOf = ({ kind, name }: Acceptance): ((found: string) => boolean) => {
  if (kind === "package" || kind === "variable") return Wildcards.matcher([name])
  const glob = Paths.normalize(name.replace("$TURBO_ROOT$/", "")) || "**"
  const expression = picomatch.makeRe(glob, { dot: true, nonegate: true, flags: "s" })
  return (path) => Paths.ancestors(path).some((above) => above === glob || expression.test(above))
}

/** Sets aside what the config accepts, and remembers it for the report. */
const acceptor = (
  acceptances: ReadonlyArray<Acceptance>,
): { readonly isOpenFor: (task: TaskFacts) => IsOpen; readonly accepted: () => Array<AcceptedFinding> } => {
  const rules = acceptances.map((each) => ({ ...each, matches: matcherOf(each) }))
  const all: Array<AcceptedFinding> = []
  return {
    isOpenFor: (task) => {
      const own = rules
        .filter(({ task: pattern = "*" }) => [task.id, task.mode].some(Wildcards.matcher([pattern])))
        .map((rule) => ({ ...rule, names: new Array<string>() }))
      all.push(...own.map(({ kind, names, reason }) => ({ task: task.id, kind, names, reason })))
      return (kind, name) => !own.find((rule) => rule.kind === kind && rule.matches(name))?.names.push(name)
    },
    accepted: () => all.flatMap((each) => (each.names.length > 0 ? { ...each, names: [...new Set(each.names)] } : [])),
  }
}

const findingsOf = (subject: Inputs.Subject): Array<Finding> => [
  ...Inputs.findings(subject),
  ...(subject.task.cached ? Outputs.findings(subject) : []),
  ...Variables.findings(subject),
  ...(subject.task.cached ? Outputs.differences(subject) : []),
]

const gapsOf = ({ id, cached, observation }: TaskFacts): Array<Gap> => {
  if (observation === undefined) return cached ? [{ task: id, reason: "it did not run" }] : []
  const reasons = [...(observation.failed ? ["it failed"] : []), ...observation.gaps]
  return reasons.map((reason) => ({ task: id, reason }))
}

const notesOn = (subject: Inputs.Subject): Array<Advice> => {
  const { task, seen } = subject
  const origin = task.differences.length > 0 ? Outputs.inheritsDifference(subject) : undefined
  const outputs = (paths: ReadonlySet<string>): boolean => [...paths].some((path) => task.output(path) === "declared")
  const idle = task.hasOutputs && !seen.failed && !outputs(seen.writes) && seen.reads.size > 0
  return [
    ...(origin ? [`its outputs differ between two runs, as do those of ${origin.id}, on which it builds`] : []),
    ...(idle && [...seen.reads].some((path) => path.endsWith(".tsbuildinfo"))
      ? ["it found its outputs up to date, so an audit of a fresh checkout may see more"]
      : []),
  ].map((text) => ({ task: task.id, text }))
}

/** `gaps` are those that belong to none of the tasks. */
export const judge = (facts: Facts, acceptances: ReadonlyArray<Acceptance>, gaps: ReadonlyArray<Gap> = []): Report => {
  const isStructure = Folders.structureOf(facts)
  const { isOpenFor, accepted } = acceptor(acceptances)
  const upstream = new Map(facts.tasks.map((task) => [task, upstreamOf(facts, task)]))
  const dependents = new Map(facts.tasks.map((task) => [task, new Array<TaskFacts>()]))
  for (const [task, all] of upstream)
    if (task.cached || task.observation) for (const above of all) dependents.get(above)!.push(task)

  const subjects = facts.tasks.flatMap((task): Array<Inputs.Subject> => {
    const { observation: seen } = task
    return seen ? [{ facts, task, seen, upstream: upstream.get(task)!, isStructure, isOpen: isOpenFor(task) }] : []
  })
  /** The key of an uncached task stands for what it writes, in the keys of those that read that. */
  const feedsCache = ({ task, seen }: Inputs.Subject): boolean =>
    !task.cutoff &&
    dependents
      .get(task)!
      .some((other) => other.cached && [...seen.writes].some((path) => other.observation?.reads.has(path)))
  const checked = subjects.filter((subject) => subject.task.cached || feedsCache(subject))
  const findings = checked.flatMap(findingsOf)
  const matters = new Set(checked.map(({ task }) => task))
  const incomplete = [
    ...gaps,
    ...facts.tasks.filter((task) => task.cached || matters.has(task) || task.observation?.failed).flatMap(gapsOf),
  ]
  const faulty = new Set([...findings, ...incomplete].map(({ task }) => task))
  const sound = [...matters].filter(({ id }) => !faulty.has(id))
  return {
    clean: findings.length === 0 && incomplete.length === 0,
    readsObserved: subjects.some(({ seen }) => seen.sawReads),
    tasks: checked.map(({ task }) => task.id),
    findings,
    accepted: accepted(),
    incomplete,
    advice: [...checked.flatMap(notesOn), ...Cutoff.advice(sound, (task) => dependents.get(task)!, subjects)],
  }
}
