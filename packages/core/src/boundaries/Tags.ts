/** Holds the graph of packages against the rules for tags, and finds its cycles. */
import { findCycle } from "../workspace/discovery/Dependencies.js"
import type { Monorepo } from "../workspace/Model.js"
import { reachable, type Relations } from "../workspace/Relations.js"
import type { Edges } from "../workspace/select/Traversal.js"
import type { Finding } from "./Finding.js"
import type { Permissions, Rule, Rules } from "./Rules.js"

export interface TagFacts {
  readonly relations: Relations
  readonly tagsOf: (name: string) => ReadonlyArray<string>
  readonly root: Rules
}

/** A package's name counts as one of its tags. `link` says how the two are related. */
const breach = (
  own: string,
  other: string,
  tags: ReadonlyArray<string>,
  { allow, deny }: Permissions,
  link: string,
): Array<Finding> => {
  const labels = [other, ...tags]
  const tag = labels.find((label) => deny?.names.includes(label))
  if (tag !== undefined) {
    const message = `Package \`${other}\` found with tag listed in denylist for \`${own}\`: \`${tag}\``
    return [
      { message, advice: `${link} Remove that dependency, or this rule.`, place: deny?.place, subject: other, tag },
    ]
  }
  if (allow === undefined || labels.some((label) => allow.names.includes(label))) return []
  const message = `Package \`${other}\` found without any tag listed in allowlist for \`${own}\``
  const advice = `${link} Remove that dependency, or give ${other} a tag of this list.`
  return [{ message, advice, place: allow.place, subject: other }]
}

const breaches = ({ relations, tagsOf }: TagFacts, own: string, { dependencies, dependents }: Rule): Array<Finding> => {
  const link = (from: string, to: string): string =>
    `${from} depends on ${to}${relations.direct.dependencies.get(from)?.includes(to) ? "" : " through other packages"}.`
  return [
    ...(dependencies
      ? relations.allDependencies(own).flatMap((to) => breach(own, to, tagsOf(to), dependencies, link(own, to)))
      : []),
    ...(dependents
      ? relations.allDependents(own).flatMap((from) => breach(own, from, tagsOf(from), dependents, link(from, own)))
      : []),
  ]
}

/** What one package's own rules, and those of its tags, forbid. */
export const checkTags = (facts: TagFacts, name: string, rules: Rules): Array<Finding> => {
  const byTag = facts.root.tags?.rules
  const namesake = byTag?.get(name)
  const misplaced: Finding | undefined = rules.tags && {
    message: "Package boundaries rules cannot have `tags` key",
    advice: "Move the rules for tags to the root's config.",
    place: rules.tags.place,
  }
  const ambiguous: Finding | undefined = namesake && {
    message: `Tag \`${name}\` cannot share the same name as package \`${name}\``,
    advice: "Rename the tag: a list may hold both kinds of name.",
    place: namesake.place,
    tag: name,
  }
  const applying = [rules, ...facts.tagsOf(name).flatMap((tag) => byTag?.get(tag) ?? [])]
  return [misplaced ?? [], ambiguous ?? [], ...applying.map((rule) => breaches(facts, name, rule))].flat()
}

/** The shortest way from a node back to itself, with both ends. */
const cycleFrom = (edges: Edges, start: string): Array<string> | undefined => {
  const ways = new Map([[start, [start]]])
  for (const [node, way] of ways) {
    for (const next of edges.get(node) ?? []) {
      if (next === start) return [...way, start]
      if (!ways.has(next)) ways.set(next, [...way, next])
    }
  }
  return undefined
}

/** One cycle for each group of packages that all lead to each other. */
export const checkCycles = ({ packages }: Monorepo, { direct }: Relations): Array<Finding> => {
  if (findCycle(packages) === undefined) return []
  const covered = new Set<string>()
  return [...packages.keys()].flatMap((name) => {
    const cycle = covered.has(name) ? undefined : cycleFrom(direct.dependencies, name)
    if (cycle === undefined) return []
    const above = new Set(reachable(direct.dependents, name))
    for (const other of reachable(direct.dependencies, name)) if (above.has(other)) covered.add(other)
    return {
      message: `Circular package dependency detected: ${cycle.join(" -> ")}`,
      advice: "Remove one of these dependencies, or move what they share to a package of its own.",
    }
  })
}
