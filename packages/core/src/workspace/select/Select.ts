/** Chooses the packages of a run, by filters, by `--affected` and by the working directory. */
import * as Effect from "effect/Effect"
import type { Spawner } from "../../services/Spawner.js"
import type { Loaded } from "../Compile.js"
import { type Selection, WorkspaceError } from "../Model.js"
import { type Filter, parseFilter } from "./Filter.js"
import { type Changes, packageChoice, scopeToFolder } from "./Packages.js"
import { combine } from "./Traversal.js"

export interface SelectOptions {
  /** The tasks that are asked for, if known. With none, as in a listing, the future flags for tasks have no say. */
  readonly tasks?: ReadonlyArray<string> | undefined
  readonly filters?: ReadonlyArray<string> | undefined
  readonly affected?: boolean | undefined
  /** Whether a working directory below the root narrows the run. */
  readonly scopeToCwd?: boolean | undefined
  /** Globs from the root, of files whose change selects no package in a filter's range. */
  readonly ignore?: ReadonlyArray<string> | undefined
  /** Beside the config's. */
  readonly globalDependencies?: ReadonlyArray<string> | undefined
}

const attempt = <A>(run: () => A): Effect.Effect<A, WorkspaceError> =>
  Effect.suspend(() => {
    try {
      return Effect.succeed(run())
    } catch (thrown) {
      return thrown instanceof WorkspaceError ? Effect.fail(thrown) : Effect.die(thrown)
    }
  })

export const select = (workspace: Loaded, options: SelectOptions): Effect.Effect<Selection, WorkspaceError, Spawner> =>
  Effect.gen(function* () {
    const { monorepo, config } = workspace
    const filters = yield* attempt(() => {
      const written = (options.filters ?? []).map(parseFilter)
      return options.scopeToCwd && !monorepo.single ? scopeToFolder(workspace, written) : written
    })
    if (filters.length === 0 && !options.affected) return { packages: [...monorepo.packages.keys()].sort() }

    const globals = options.globalDependencies ?? []
    const history = Effect.promise(() => import("./Changes.js"))
    const changes = new Map<Filter, Changes>()
    for (const filter of filters)
      if (filter.range)
        changes.set(filter, yield* (yield* history).changesOfRange(workspace, filter.range, globals, options.ignore))
    const affected = options.affected ? yield* (yield* history).changesOfAffected(workspace, globals) : undefined

    const { filterUsingTasks, affectedUsingTaskInputs } = config.futureFlags
    const byFlag = options.tasks?.length !== 0 && (filterUsingTasks || (affected && affectedUsingTaskInputs))
    if (byFlag || filters.some(({ tag }) => tag !== undefined)) {
      const { chooseTasks } = yield* Effect.promise(() => import("./Tasks.js"))
      const tasks = yield* attempt(() => chooseTasks(workspace, options.tasks, filters, changes, affected))
      const ids = new Set(tasks.map(({ id }) => id))
      return {
        packages: [...new Set(tasks.map((task) => task.package.name))].sort(),
        accepts: (of, task) => ids.has(`${of.name}#${task}`),
      }
    }
    return yield* attempt(() => {
      const choice = packageChoice(workspace)
      const chosen = combine(monorepo.packages.keys(), filters, (filter) => choice.of(filter, changes.get(filter)))
      const within = affected && choice.affectedBy(affected)
      return { packages: [...chosen].filter((name) => within?.has(name) !== false).sort() }
    })
  })
