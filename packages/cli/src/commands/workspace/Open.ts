/** Reads the workspace that a command line is about. */
import type { Platform } from "@gantry/core/services/Platform.js"
import * as Load from "@gantry/core/workspace/Load.js"
import type { WorkspaceError } from "@gantry/core/workspace/Model.js"
import * as NodeGantry from "@gantry/node/NodeGantry.js"
import { fromNative } from "@gantry/node/process/System.js"
import type { Recorder } from "@gantry/node/replay/Recorder.js"
import * as Effect from "effect/Effect"
import * as Either from "effect/Either"
import type { Arguments } from "../../flags/Parse.js"
import { runFlags } from "../../flags/RunFlags.js"
import { loadFlags } from "../../flags/WorkspaceFlags.js"

/** Rejects with the `WorkspaceError` itself. */
export const perform = async <A>(
  effect: Effect.Effect<A, WorkspaceError, Platform>,
  platform = NodeGantry.layer,
): Promise<A> =>
  Either.getOrThrowWith(await Effect.runPromise(Effect.provide(Effect.either(effect), platform)), (error) => error)

export const open = (cwd: string, args: Arguments, replay?: Recorder): Promise<Load.Workspace> => {
  const cacheDir = args.get(runFlags.cacheDir)
  const rootConfig = args.get(loadFlags.rootConfig)
  return perform(
    Load.load({
      readOnly: args.has(runFlags.dryRun) || args.has(runFlags.graph),
      cwd: fromNative(cwd),
      singlePackage: args.get(loadFlags.singlePackage),
      rootConfig: rootConfig && fromNative(process.getBuiltinModule("node:path").resolve(cwd, rootConfig)),
      cacheDir: cacheDir && fromNative(cacheDir),
      keep: replay?.keep,
    }),
    replay?.platform(NodeGantry.layer),
  )
}
