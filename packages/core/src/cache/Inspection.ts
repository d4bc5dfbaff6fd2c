/** Puts together the parts of the cache that only look, which a run and a forecast both need. */
import type { Env } from "../definition/Command.js"
import { Scanner } from "../files/Scanner.js"
import type { FileSet, Plan } from "../plan/Plan.js"
import type { FilesService } from "../services/Files.js"
import type { HostService } from "../services/Host.js"
import type { SpawnerService } from "../services/Spawner.js"
import type { OpenStore } from "../services/Store.js"
import { type CachedTasks, tasksOf } from "./CachedTask.js"
import * as CheckoutState from "./CheckoutState.js"
import * as DependencyKeys from "./DependencyKeys.js"
import type { HitMemoService } from "./HitMemo.js"
import * as InputCommands from "./InputCommands.js"
import * as InputReader from "./InputReader.js"
import * as OutputClaims from "./OutputClaims.js"
import * as Outputs from "./Outputs.js"
import * as SharedOutputs from "./SharedOutputs.js"

export interface Needs {
  readonly plan: Plan
  readonly host: HostService
  readonly hostEnv: () => Readonly<Record<string, string>> & Env
  readonly files: FilesService
  readonly spawner: SpawnerService
  readonly store: OpenStore
  readonly exact: boolean
  /** No earlier walk stands in for a new one. */
  readonly fresh?: boolean | undefined
  readonly memo?: Pick<HitMemoService, "size" | "walkFiles"> | undefined
}

export interface Inspection {
  readonly tasks: CachedTasks
  readonly scanner: Scanner
  readonly inputCommands: InputCommands.InputCommands
  readonly readInputs: InputReader.InputReader
  readonly dependencyKeys: DependencyKeys.DependencyKeys
  readonly checkout: CheckoutState.CheckoutState
  readonly claims: OutputClaims.OutputClaims
  readonly shared: SharedOutputs.SharedOutputs
  readonly outputs: Outputs.Outputs
}

/** From this many tasks on, a second thread pays for the stats. */
const LARGE_PLAN = 250

const setsOfSeveralTasks = (plan: Plan): Set<FileSet> => {
  const seen = new Set<FileSet>()
  const shared = new Set<FileSet>()
  for (const { cache } of plan.nodes)
    for (const input of cache?.inputs ?? [])
      if (input._tag === "Files") (seen.has(input.files) ? shared : seen).add(input.files)
  return shared
}

/** Touches nothing until a part is asked. */
export const make = ({ plan, host, hostEnv, files, spawner, store, exact, fresh, memo }: Needs): Inspection => {
  let sharedSets: ReadonlySet<FileSet> | undefined
  const scanner = new Scanner({ files, root: plan.root, cacheDirectory: store.directory }, store, {
    env: hostEnv,
    isShared: (set) => (sharedSets ??= setsOfSeveralTasks(plan)).has(set),
    large: plan.nodes.length - (memo?.size ?? 0) >= LARGE_PLAN,
    fresh,
    walkFiles: memo?.walkFiles,
  })
  const tasks = tasksOf(plan)
  const windows = host.platform === "win32"
  const inputCommands = InputCommands.make({ root: plan.root, windows, hostEnv, spawner, hashing: files })
  const readInputs = InputReader.make(scanner, host, hostEnv, inputCommands)
  const dependencyKeys = DependencyKeys.make(plan, tasks, scanner)
  const checkout = CheckoutState.make(
    files,
    plan.root,
    tasks.some((task) => task?.spec.chained),
  )
  const claims = OutputClaims.make(plan, files)
  const shared = SharedOutputs.make({ plan, tasks, files, store, checkout, dependencyKeys, readInputs })
  const outputs = Outputs.make({ scanner, store, checkout, claims, shared, exact })
  return { tasks, scanner, inputCommands, readInputs, dependencyKeys, checkout, claims, shared, outputs }
}
