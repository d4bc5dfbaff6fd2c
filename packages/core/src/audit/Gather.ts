/** Puts the facts of an audit together: the plan's declarations, the observations, and the state of the checkout. */
import type { Fingerprint } from "../cache/Fingerprint.js"
import * as DeclaredOutputs from "../files/DeclaredOutputs.js"
import type { Claim, Plan } from "../plan/Plan.js"
import * as Paths from "../text/Paths.js"
import { decodeFile, orElse } from "../text/Text.js"
import type { CompiledTask, Loaded } from "../workspace/Compile.js"
import { dependenciesOf, rootDependencies } from "../workspace/Inputs.js"
import { ROOT } from "../workspace/Model.js"
import { buildTaskGraph } from "../workspace/TaskGraph.js"
import * as Declarations from "./Declarations.js"
import type { Facts, Observation, TaskFacts } from "./Facts.js"
import * as Tree from "./Tree.js"

/** What is audited. For a workspace, `tasks` are in the order of the plan's first nodes. */
export interface Target {
  readonly plan: Plan
  readonly workspace?: { readonly loaded: Loaded; readonly tasks: ReadonlyArray<CompiledTask> } | undefined
}

/** Each list is in the order of the plan's nodes. */
export interface Evidence {
  readonly before: ReadonlyArray<Fingerprint | undefined>
  readonly after: ReadonlyArray<Fingerprint | undefined>
  readonly observations: ReadonlyArray<Observation | undefined>
  readonly windows: boolean
}

const MAX_SOURCE_BYTES = 1 << 20
const CODE = /\.(?:[cm]?[jt]sx?|vue|svelte|astro|mdx)$/

const lazy = <A>(compute: () => A): (() => A) => {
  let known: { readonly value: A } | undefined
  return () => (known ??= { value: compute() }).value
}

/** Those of the variables that some source of the repository has as a word. */
const mentioned = (
  { plan, files, gitStatus }: Declarations.Checkout,
  paths: Iterable<string>,
  { variables, writes }: Observation,
): Set<string> => {
  const wanted = new Set(variables.map(({ name }) => name))
  const found = new Set<string>()
  for (const path of paths) {
    if (!CODE.test(path) || writes.has(path) || gitStatus(path) === "ignored") continue
    const absolute = Paths.resolve(plan.root, path)
    const bytes = orElse(
      () => (files.stat(absolute)!.size > MAX_SOURCE_BYTES ? undefined : files.read(absolute)),
      undefined,
    )
    for (const word of (bytes && decodeFile(bytes).match(/\w+/g)) ?? []) if (wanted.has(word)) found.add(word)
  }
  return found
}

/** Whether the task could depend on that command: it ends, and does not depend on the task itself. */
const canWaitFor = ({ workspace }: Target, task: TaskFacts, { name, mode }: Claim): boolean => {
  if (name === task.owner && mode === task.mode) return false
  if (workspace === undefined) return true
  const { monorepo, config } = workspace.loaded
  const options = { tasks: [`${name}#${mode}`], selection: { packages: [] } }
  return orElse(
    () =>
      buildTaskGraph(monorepo, config, options).every(
        (each) => !each.definition.persistent && each.id !== `${task.owner}#${task.mode}`,
      ),
    false,
  )
}

const producers = (target: Target, { files }: Declarations.Checkout): Facts["producerFor"] => {
  const { plan } = target
  const declared = lazy(() =>
    DeclaredOutputs.make(
      files,
      plan.claims().map((claim) => [claim, claim.outputs] as const),
    ),
  )
  const known = new Map<string, boolean>()
  const possible = (task: TaskFacts, claim: Claim): boolean => {
    const id = JSON.stringify([task.id, claim.name, claim.mode])
    return known.get(id) ?? known.set(id, canWaitFor(target, task, claim)).get(id)!
  }
  return (task, path) => {
    const claims = declared()
      .declaring(Paths.resolve(plan.root, path))
      .filter((claim) => possible(task, claim))
    const claim = claims.find(({ mode }) => mode === "build") ?? claims[0]
    return claim && { owner: claim.name, mode: claim.mode }
  }
}

export const gather = (target: Target, checkout: Declarations.Checkout, evidence: Evidence): Facts => {
  const { plan, workspace } = target
  const { files, gitStatus } = checkout
  const { before, after, observations } = evidence
  const fileFactsOf = Declarations.ofFiles(checkout)
  const names = [...new Set(observations.flatMap((seen) => seen?.variables.map(({ name }) => name) ?? []))]

  const tasks = plan.nodes.map((node, index): TaskFacts => {
    const { task, cache } = node
    const compiled = workspace?.tasks[index]
    const observation = observations[index]
    const sources = (): Iterable<string> =>
      observation?.sawReads ? observation.reads : (after[index]?.files.map(({ path }) => path) ?? [])
    const mentions = lazy(() => observation && mentioned(checkout, sources(), observation))
    return {
      id: workspace ? task.name : `${task.label}#${task.mode}`,
      owner: compiled?.package.name ?? task.name,
      mode: task.mode,
      folder: Paths.relative(plan.root, cache?.outputs.cwd ?? plan.root),
      cached: cache?.enabled ?? false,
      cutoff: cache?.cutoff ?? false,
      upstream: cache?.chained ? node.dependencies : [],
      ...fileFactsOf(node, before[index], after[index]),
      ...(compiled
        ? Declarations.ofWorkspace(workspace.loaded, compiled, names)
        : Declarations.ofCode(node, cache, evidence.windows)),
      mentions: (name) => mentions()?.has(name) ?? false,
      observation,
      differences: [],
    }
  })

  const monorepo = workspace?.loaded.monorepo
  return {
    config: workspace ? "workspace" : "code",
    tasks,
    packages: [...(monorepo?.packages.values() ?? [])].flatMap(({ name, folder }) =>
      name === ROOT || folder === "" ? [] : { name, folder },
    ),
    dependenciesOf: ({ owner }) =>
      new Set(
        (monorepo ? [...dependenciesOf(monorepo, owner), ...rootDependencies(monorepo)] : []).map(({ name }) => name),
      ),
    producerFor: producers(target, checkout),
    gitStatus,
    *filesIn(folder) {
      for (const [path] of Tree.filesAt(files, plan.root, folder)) yield path
    },
  }
}
