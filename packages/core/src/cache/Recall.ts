/** Spares the turns that the HitMemo has, and gives it those that it may keep. */
import type { AccessLog } from "../files/AccessLog.js"
import type { Plan } from "../plan/Plan.js"
import type { CachedTask } from "./CachedTask.js"
import type { DependencyKeys } from "./DependencyKeys.js"
import type { Hit, HitMemoService } from "./HitMemo.js"
import type { Inputs } from "./InputReader.js"
import type { SharedOutputs } from "./SharedOutputs.js"
import type { UpstreamInputs } from "./UpstreamInputs.js"

export interface Recall {
  /** If the memo has the task's turn, the rest of the cache now knows its key. */
  readonly take: (task: CachedTask) => Hit | undefined
  /** Whether `offer` is worth calling. */
  readonly wanted: () => boolean
  /** For a turn that changed nothing. It is kept if each of its walks has left an access log. */
  readonly offer: (task: CachedTask, hit: Hit, inputs: Inputs, outputs: ReadonlyArray<AccessLog | undefined>) => void
}

export interface Needs {
  readonly plan: Plan
  readonly memo: HitMemoService | undefined
  readonly dependencyKeys: DependencyKeys
  readonly shared: SharedOutputs
  readonly upstream: UpstreamInputs
}

const areWhole = (logs: ReadonlyArray<AccessLog | undefined>): logs is ReadonlyArray<AccessLog> =>
  !logs.includes(undefined)

export const make = ({ plan, memo, dependencyKeys, shared, upstream }: Needs): Recall => {
  const recalled = new Set<number>()
  return {
    // A turn whose dependencies were all recalled waits for no write, so it may count as taken before any.
    take: (task) => {
      const { index } = task
      if (memo === undefined || !plan.nodes[index]!.dependencies.every((node) => recalled.has(node))) return undefined
      const request = dependencyKeys.requestFor(task, {})
      const hit = typeof request === "string" ? undefined : memo.recall(index)
      if (typeof request === "string" || hit === undefined) return undefined
      recalled.add(index)
      shared.noteKey(task, hit.key)
      upstream.beginTurn(request, hit)
      dependencyKeys.recall(task, hit.key, hit.contribution)
      return hit
    },
    wanted: () => memo?.isOpen() ?? false,
    offer: (task, hit, { accessLogs: inputs, notes }, outputs) => {
      if (notes.length === 0 && areWhole(inputs) && areWhole(outputs)) memo?.keep(task, hit, { inputs, outputs })
    },
  }
}
