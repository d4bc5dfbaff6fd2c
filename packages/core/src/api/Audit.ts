/** The `Audit` namespace of the Effect API: runs tasks under watch, and tells whether they are safe to cache. */
import * as Effect from "effect/Effect"
import type { AccessTracer } from "../audit/AccessTracer.js"
import type { AuditError } from "../audit/AuditError.js"
import type { Fixed } from "../audit/Fix.js"
import type { Report } from "../audit/Report.js"
import type { PipelineError } from "../definition/PipelineError.js"
import type { Pipeline } from "../definition/Task.js"
import { Host } from "../services/Host.js"
import type { Platform } from "../services/Platform.js"
import { guardEffect } from "./Effect4.js"
import * as Launch from "./Launch.js"
import type { Workspace } from "./Workspace.js"

export { AuditError } from "../audit/AuditError.js"
export type { AccessTracer } from "../audit/AccessTracer.js"
export type { Fixed } from "../audit/Fix.js"
export type { AcceptedFinding, Advice, Finding, Gap, Kind, Mend, Report } from "../audit/Report.js"

/** How to run the tasks that are audited. */
export interface Options extends Omit<Launch.RunOptions, "force" | "continueOnError" | "cacheMaxSize"> {
  /** Run the tasks a second time, and compare their outputs. */
  readonly twice?: boolean | undefined
}

/**
 * Runs the tasks, with no hit and no entry. A finding or a failed task is in the report, and fails nothing.
 *
 * @example
 * ```ts
 * import { Effect } from "effect"
 * import { Audit, Workspace } from "gantry/core"
 * import { NodeAccessTracer, NodeGantry } from "gantry/node"
 *
 * const report = Workspace.load().pipe(
 *   Effect.flatMap((workspace) => Audit.run(workspace, { command: "build" })),
 *   Effect.provide([NodeGantry.layer, NodeAccessTracer.layer]),
 * )
 * ```
 */
export const run = <E = never, R = never>(
  source: Pipeline<E, R> | Workspace,
  { twice, ...options }: Options = {},
): Effect.Effect<Report, PipelineError | AuditError, R | Platform | AccessTracer> =>
  Effect.gen(function* () {
    const host = yield* Host
    const plan = yield* Launch.planAny(source, options, host)
    const own = Launch.PlannableTypeId in source ? source[Launch.PlannableTypeId] : undefined
    const target = { plan, workspace: own && { loaded: own.loaded, tasks: own.tasksOf(plan) } }
    const { audit } = yield* Effect.promise(() => import("../audit/Audit.js"))
    return yield* audit(target, { ...Launch.engineOptions(source, options, host), twice })
  }).pipe(guardEffect)

/** Writes the mends of these findings to gantry.json. Load the workspace again to see them. */
export const fix = (workspace: Workspace, { findings }: Pick<Report, "findings">): Effect.Effect<Fixed, AuditError> =>
  Effect.flatMap(
    Effect.promise(() => import("../audit/Fix.js")),
    (module) => module.fix(workspace[Launch.PlannableTypeId].loaded, findings),
  )
