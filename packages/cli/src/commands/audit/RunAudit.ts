/** Plans and runs an audit as the command line asks, under the process's signals, and prints its report. */
import { audit } from "@gantry/core/audit/Audit.js"
import { fix, type Fixed } from "@gantry/core/audit/Fix.js"
import type { Target } from "@gantry/core/audit/Gather.js"
import type { Report } from "@gantry/core/audit/Report.js"
import { render } from "@gantry/core/audit/ReportText.js"
import type { Run } from "@gantry/core/run/Run.js"
import { UserError } from "@gantry/core/text/UserError.js"
import * as NodeAccessTracer from "@gantry/node/audit/NodeAccessTracer.js"
import * as NodeGantry from "@gantry/node/NodeGantry.js"
import { stopOnSignal } from "@gantry/node/process/Signals.js"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import { auditFlags } from "../../flags/AuditFlags.js"
import { output } from "../../flags/OutputFlag.js"
import { runFlags } from "../../flags/RunFlags.js"
import { styleOf } from "../../terminal/Style.js"
import { planTasks } from "../code/PlanPipeline.js"
import { ofSignal } from "../run/ExitCode.js"
import type { Planned } from "../run/Planned.js"
import type { Invocation } from "../Subcommand.js"
import { planWorkspace } from "../workspace/PlanWorkspace.js"
import { progress } from "./Progress.js"

type Prepared = Planned & Target & { readonly maxConcurrency?: number }

const prepare = async ({ args, project: find }: Invocation): Promise<Prepared> => {
  const project = find()
  if (project._tag === "Code") return planTasks(await project.load(), project, args, args.positionals)
  const loaded = await project.load()
  const planned = await planWorkspace(loaded, args, args.positionals)
  return { ...planned, workspace: { loaded, tasks: planned.tasks }, maxConcurrency: loaded.defaults.maxConcurrency }
}

/** Gives the signal's name if one comes first, and by then the work has been stopped and has left nothing behind. */
const untilSignal = <A, E>(work: Effect.Effect<A, E>, hurry: () => void): Effect.Effect<A | string, E> =>
  Effect.gen(function* () {
    const received = yield* Deferred.make<string>()
    yield* stopOnSignal({ cancel: () => {}, hurry }, (signal) => Deferred.unsafeDone(received, Effect.succeed(signal)))
    return yield* Effect.raceFirst(work, Deferred.await(received))
  }).pipe(Effect.scoped)

const fixedText = (report: Report, fixed: Fixed | undefined): string => {
  if (report.findings.length === 0) return ""
  if (fixed === undefined) return "A config in code is not edited. Make the changes that are shown above.\n"
  return [
    ...(fixed.written.length > 0 ? [`Wrote the mends to ${fixed.written.join(", ")}.\n`] : []),
    ...fixed.left.map(({ task, mend }) => `This could not be written for ${task}, and is left to you: ${mend.line}\n`),
  ].join("")
}

export const runAudit = async (invocation: Invocation): Promise<number> => {
  const { args, terminal } = invocation
  const prepared = await prepare(invocation)
  const fixing = args.get(auditFlags.fix) === true
  let run: Run | undefined
  const work = Effect.gen(function* () {
    const report = yield* audit(prepared, {
      twice: args.get(auditFlags.twice),
      observers: [progress(terminal, prepared.nameOf, args.get(auditFlags.logs) === "full")],
      maxConcurrency: args.get(runFlags.concurrency) ?? prepared.maxConcurrency,
      cache: prepared.cache,
      onRun: (started) => (run = started),
    })
    const loaded = fixing ? prepared.workspace?.loaded : undefined
    return { report, fixed: loaded && (yield* fix(loaded, report.findings)) }
  }).pipe(Effect.provide([NodeGantry.layer, NodeAccessTracer.layer]))
  const ended = await Effect.runPromise(Effect.merge(untilSignal(work, () => run?.hurry())))
  if (ended instanceof Error) throw new UserError(ended.message)
  if (typeof ended === "string") {
    terminal.write("stderr", `gantry: The audit was stopped by ${ended}, and has no result.\n`)
    return ofSignal(ended)
  }
  const { report, fixed } = ended
  terminal.write(
    "stdout",
    args.get(output) === "json"
      ? `${JSON.stringify({ ...report, fixed }, null, 2)}\n`
      : `\n${render(report, styleOf(terminal, "stdout"))}${fixing ? fixedText(report, fixed) : ""}`,
  )
  return report.findings.length > 0 ? 1 : report.clean ? 0 : 2
}
