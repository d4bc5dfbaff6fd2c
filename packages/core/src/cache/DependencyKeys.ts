/** What each finished task contributes to the keys of its dependents. */
import * as Effect from "effect/Effect"
import type { Env } from "../definition/Command.js"
import type { AccessLog } from "../files/AccessLog.js"
import type { Scanner } from "../files/Scanner.js"
import type { Plan } from "../plan/Plan.js"
import { type CachedTask, type CachedTasks, nameOf } from "./CachedTask.js"
import type { Request } from "./InputReader.js"
import * as Manifest from "./Manifest.js"

export interface Contribution {
  readonly digest: string
  /** Of the walks that it took. */
  readonly accessLogs: ReadonlyArray<AccessLog | undefined>
}

export interface DependencyKeys {
  /** How to read a task's inputs, or the name of a dependency that has contributed nothing, and so leaves it no key. */
  readonly requestFor: (task: CachedTask, env: Env) => Request | string
  /** For a task whose outputs are in place. `expected` stands in for their digest, in a forecast. */
  readonly contribute: (task: CachedTask, key: string, expected?: string) => Effect.Effect<Contribution | undefined>
  /** For a task whose outputs are not complete, such as a service that is ready. */
  readonly contributeKey: (task: CachedTask, key: string) => void
  /** For a turn that is recalled, with what it contributed then. */
  readonly recall: (task: CachedTask, key: string, contribution: string) => void
  /** Whether the task's outputs are still those that it contributed, if it contributed any. */
  readonly outputsHold: (task: CachedTask) => Effect.Effect<boolean>
  readonly forget: (node: number) => void
}

export const make = (plan: Plan, tasks: CachedTasks, scanner: Scanner): DependencyKeys => {
  /** A task that failed, or whose outputs may not belong to its key, has none. */
  const contributions = new Map<number, string>()
  /** The keys of the tasks that have contributed their outputs. */
  const behindCutoff = new Map<number, string>()
  const note = ({ index }: CachedTask, key: string, contribution: string): void => {
    contributions.set(index, contribution)
    if (contribution === key) behindCutoff.delete(index)
    else behindCutoff.set(index, key)
  }

  const linesOf = ({ index, spec }: CachedTask): Manifest.Manifest | string => {
    const lines: Array<string> = []
    for (const dependency of spec.chained ? plan.nodes[index]!.dependencies : []) {
      const task = tasks[dependency]
      if (task === undefined) continue
      const contribution = contributions.get(dependency)
      if (contribution === undefined) return nameOf(task)
      lines.push(Manifest.line("dependency", nameOf(task), contribution))
    }
    return lines.sort()
  }

  /** An artifact without files counts as its command's key. Two tasks may have the same name and folder. */
  const artifactDigest: Request["artifactDigest"] = (name, { cwd }, empty) => {
    const producers = empty ? tasks.filter((task) => task?.spec.outputs.cwd === cwd && nameOf(task) === name) : []
    const keys = producers.map((task) => contributions.get(task!.index))
    return keys.length === 0 || keys.includes(undefined) ? undefined : keys.sort().join("+")
  }

  /** For a task with `cutoff`. */
  const ofOutputs = (task: CachedTask, key: string, expected?: string): Effect.Effect<Contribution | undefined> => {
    const { spec } = task
    // Outputs that match nothing would hide every change.
    const outputs: Effect.Effect<Contribution, Error> =
      expected !== undefined
        ? Effect.succeed({ digest: expected, accessLogs: [undefined] })
        : Effect.map(scanner.digest(spec.outputs, "inputs"), ({ count, digest, accessLog }) => ({
            digest: count === 0 ? key : digest,
            accessLogs: [accessLog],
          }))
    // What the task itself draws on still counts, since an unchanged output may re-export a changed dependency.
    const { hash } = scanner.walkContext.files
    return Effect.match(outputs, {
      onFailure: () => undefined,
      onSuccess: ({ digest, accessLogs }) => ({
        digest: hash(JSON.stringify([digest, spec.externals, linesOf(task)])).slice(0, 32),
        accessLogs,
      }),
    })
  }

  return {
    requestFor: (task, env) => {
      const dependencies = linesOf(task)
      return typeof dependencies === "string" ? dependencies : { task, env, dependencies, artifactDigest }
    },
    contributeKey: (task, key) => note(task, key, key),
    recall: note,
    contribute: (task, key, expected) =>
      Effect.map(
        task.spec.cutoff ? ofOutputs(task, key, expected) : Effect.succeed({ digest: key, accessLogs: [] }),
        (contribution) => {
          if (contribution !== undefined) note(task, key, contribution.digest)
          return contribution
        },
      ),
    outputsHold: (task) => {
      const key = behindCutoff.get(task.index)
      if (key === undefined) return Effect.succeed(true)
      return Effect.map(
        ofOutputs(task, key),
        (now) => now !== undefined && now.digest === contributions.get(task.index),
      )
    },
    forget: (node) => void contributions.delete(node),
  }
}
