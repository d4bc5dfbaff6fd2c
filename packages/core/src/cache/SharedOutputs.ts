/**
 * Where two commands declare one path, an entry may hold what the other wrote. Such an entry notes the other's key, and
 * brings those files back only while that key is the same and the other's own entry agrees.
 */
import * as Effect from "effect/Effect"
import * as EnvFiles from "../files/EnvFiles.js"
import type { Plan } from "../plan/Plan.js"
import type { FilesService } from "../services/Files.js"
import type { Entry, OpenStore, Owner } from "../services/Store.js"
import { type CachedTask, type CachedTasks, idOf } from "./CachedTask.js"
import type { CheckoutState } from "./CheckoutState.js"
import type { DependencyKeys } from "./DependencyKeys.js"
import type { InputReader } from "./InputReader.js"

export type FindEntry = (task: CachedTask, key: string) => Effect.Effect<Entry | undefined, Error>

export interface SharedOutputs {
  /** The task's turn has come, with this key. */
  readonly noteKey: (task: CachedTask, key: string) => void
  readonly forget: (node: number) => void
  /** Whether this command may have left outputs in the checkout. */
  readonly mayHaveWritten: (other: Owner) => Effect.Effect<boolean>
  /** What an entry notes of these commands. One whose turn has not come in this run has no key. */
  readonly describe: (others: ReadonlyArray<Owner>) => NonNullable<Entry["sharedWith"]>
  readonly nodesOf: (owner: Owner) => ReadonlyArray<number>
  /** For each of an entry's `sharedWith`: that command's entry, if it still has the key that it had. */
  readonly entriesOfSharers: (entry: Entry, find: FindEntry) => Effect.Effect<ReadonlyArray<Entry | undefined>>
}

export interface Needs {
  readonly plan: Plan
  readonly tasks: CachedTasks
  readonly files: FilesService
  readonly store: OpenStore
  readonly checkout: CheckoutState
  readonly dependencyKeys: DependencyKeys
  readonly readInputs: InputReader
}

export const make = ({ plan, tasks, files, store, checkout, dependencyKeys, readInputs }: Needs): SharedOutputs => {
  const keys = new Map<number, string>()
  let byId: Map<string, Array<number>> | undefined
  const nodesOf: SharedOutputs["nodesOf"] = (owner) => {
    if (byId === undefined) {
      byId = new Map()
      for (const { owner, index } of tasks.filter((task) => task !== undefined))
        if (!byId.get(idOf(owner))?.push(index)) byId.set(idOf(owner), [index])
    }
    return byId.get(idOf(owner)) ?? []
  }
  /** Of two tasks with the same name and folder, neither can be told from the other. */
  const taskOf = (owner: Owner): CachedTask | undefined =>
    nodesOf(owner).length === 1 ? tasks[nodesOf(owner)[0]!] : undefined
  const keyAtTurn = (owner: Owner): string | undefined => keys.get(taskOf(owner)?.index ?? -1)

  /** A task whose dependencies are done has its key before its turn. */
  const presentKey = (owner: Owner): Effect.Effect<string | undefined> => {
    const task = taskOf(owner)
    const work = task && plan.nodes[task.index]!.work
    if (task === undefined || work?._tag !== "Command" || keys.has(task.index)) return Effect.succeed(keyAtTurn(owner))
    return EnvFiles.configured(work.command.env, files, () => {}).pipe(
      Effect.flatMap((env) => {
        const request = dependencyKeys.requestFor(task, env)
        return typeof request === "string"
          ? Effect.succeed(undefined)
          : Effect.map(readInputs(request), ({ key }) => key)
      }),
      Effect.orElseSucceed(() => undefined),
    )
  }

  return {
    noteKey: ({ index }, key) => void keys.set(index, key),
    forget: (node) => void keys.delete(node),
    mayHaveWritten: (other) =>
      nodesOf(other).some((node) => keys.has(node)) || checkout.lastRun(other) !== undefined
        ? Effect.succeed(true)
        : Effect.map(store.keys(other), (stored) => stored.length > 0),
    // An uncached command may write something else under the same key.
    describe: (others) =>
      others.map((owner) => ({ owner, key: (taskOf(owner)?.spec.enabled && keyAtTurn(owner)) || "" })),
    nodesOf,
    entriesOfSharers: ({ sharedWith = [] }, find) =>
      Effect.forEach(sharedWith, ({ owner, key }) =>
        Effect.flatMap(presentKey(owner), (now) =>
          now === key ? Effect.orElseSucceed(find(taskOf(owner)!, key), () => undefined) : Effect.succeed(undefined),
        ),
      ),
  }
}
