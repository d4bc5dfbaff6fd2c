/** The `Prune` namespace of the Effect API: `gantry prune` as an Effect. */
import { Host } from "@gantry/core/services/Host.js"
import type { Platform } from "@gantry/core/services/Platform.js"
import * as Paths from "@gantry/core/text/Paths.js"
import { messageOf } from "@gantry/core/text/Text.js"
import { load } from "@gantry/core/workspace/Load.js"
import { WorkspaceError } from "@gantry/core/workspace/Model.js"
import * as Effect from "effect/Effect"
import { fromNative } from "../process/System.js"
import type * as Prune from "./Prune.js"

export type { Pruned } from "./Prune.js"

/** Which packages to keep, and where to write them. */
export interface Options extends Prune.Options {
  /** A folder in the workspace; the working directory by default. */
  readonly cwd?: string | undefined
}

/** Copies some packages, and those that they need, to a folder with a lockfile of its own. */
export const write = (options: Options): Effect.Effect<Prune.Pruned, WorkspaceError, Platform> =>
  Effect.gen(function* () {
    if (options.packages.length === 0) return yield* new WorkspaceError({ message: "Name a package to keep." })
    const cwd = Paths.resolve((yield* Host).cwd(), fromNative(options.cwd ?? ""))
    const workspace = yield* load({ cwd })
    const { prune } = yield* Effect.promise(() => import("./Prune.js"))
    return yield* Effect.tryPromise({
      try: () => prune(workspace, options),
      catch: (thrown) =>
        thrown instanceof WorkspaceError
          ? thrown
          : new WorkspaceError({ message: `Cannot prune: ${messageOf(thrown)}` }),
    })
  })
