/** The query that `gantry query affected` stands for. */
import type { Refs } from "../workspace/select/Base.js"
import type { Request } from "./Query.js"

/** A list that is given but empty stands for all. */
export interface AffectedOptions extends Refs {
  readonly packages?: ReadonlyArray<string> | undefined
  readonly tasks?: ReadonlyArray<string> | undefined
}

const RANGE = "$base: String, $head: String, $filter: PackagePredicate"
const ARGUMENTS = "base: $base, head: $head, filter: $filter"

const PACKAGES = `query (${RANGE}) {
  affectedPackages(${ARGUMENTS}) { items { name path reason { __typename } } length }
}`

const TASKS = `query (${RANGE}, $tasks: [String!]) {
  affectedTasks(${ARGUMENTS}, tasks: $tasks) { items { name fullName package { name } reason { __typename } } length }
}`

/** It lists tasks, unless only packages are asked for. */
export const affected = ({ base, head, packages, tasks }: AffectedOptions): Request => ({
  text: packages !== undefined && tasks === undefined ? PACKAGES : TASKS,
  variables: {
    base,
    head,
    tasks,
    filter: packages?.length ? { or: packages.map((value) => ({ equal: { field: "NAME", value } })) } : undefined,
  },
})
