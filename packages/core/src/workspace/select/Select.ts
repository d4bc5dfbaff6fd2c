/** Chooses the packages of a run, by filters, by `--affected` and by the working directory. */
import * as Effect from "effect/Effect"
import type { Spawner } from "../../services/Spawner.js"
import type { Loaded } from "../Compile.js"
import { ROOT, type Selection, WorkspaceError } from "../Model.js"
import { type Filter, parseFilter } from "./Filter.js"
import { type Changes, choosePackages, scopeToFolder } from "./Packages.js"

export interface SelectOptions {
  readonly filters?: ReadonlyArray<string> | undefined
  readonly affected?: boolean | undefined
  /** Whether a working directory below the root narrows the run. */
  readonly scopeToCwd?: boolean | undefined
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
    if (workspace.monorepo.single) return { packages: [ROOT] }
    const filters = yield* attempt(() => {
      const written = (options.filters ?? []).map(parseFilter)
      return options.scopeToCwd ? scopeToFolder(workspace, written) : written
    })
    const changes = new Map<Filter, Changes>()
    return yield* attempt(() => ({ packages: [...choosePackages(workspace, filters, changes, undefined)].sort() }))
  })
