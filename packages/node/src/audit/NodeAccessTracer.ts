/** Watches real processes for an audit: their files with strace where there is one, and their variables with a preload. */
import { AccessTracer, type AccessTracerService } from "@gantry/core/audit/AccessTracer.js"
import { AuditError } from "@gantry/core/audit/AuditError.js"
import { type Process, SpawnError } from "@gantry/core/services/Spawner.js"
import { messageOf } from "@gantry/core/text/Text.js"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as fs from "node:fs"
import { tmpdir } from "node:os"
import { fromNative } from "../process/System.js"
import * as Preload from "./Preload.js"
import * as Strace from "./Strace.js"

const make = (folder: string, strace: Strace.Found): AccessTracerService => ({
  blind: "blind" in strace ? strace.blind : undefined,
  spawn: (spawner, request, report) =>
    Effect.gen(function* () {
      const preload = yield* Effect.try({
        try: () => Preload.install(fs.mkdtempSync(`${folder}/`), JSON.stringify(request.invocation), request.env),
        catch: (thrown) => new SpawnError({ message: `The audit's preload cannot be written: ${messageOf(thrown)}` }),
      })
      const files = { output: `${preload.file}.trace`, preload: preload.file }
      const session = "blind" in strace ? undefined : yield* Strace.open(strace.program, files, request, report)
      const finish: Process["stop"] = (signal, grace) => session?.finish(signal, grace) ?? Effect.void
      const started = yield* Effect.onError(
        spawner.spawn({ ...request, env: preload.env, invocation: session?.invocation ?? request.invocation }),
        () => finish("SIGKILL", Effect.void),
      )
      let stopped = false
      const stop: Process["stop"] = (signal, grace) =>
        Effect.gen(function* () {
          yield* started.stop(signal, grace)
          if (stopped) return
          stopped = true
          yield* finish(signal, grace)
          preload.accesses().forEach(report)
        })
      return { ...started, stop }
    }),
})

const temporaryFolder = Effect.acquireRelease(
  Effect.try({
    try: () => fromNative(fs.realpathSync(fs.mkdtempSync(`${tmpdir()}/gantry-audit-`))),
    catch: (thrown) => new AuditError({ message: `An audit needs a temporary folder: ${messageOf(thrown)}` }),
  }),
  (folder) => Effect.ignore(Effect.try(() => fs.rmSync(folder, { recursive: true, force: true }))),
)

/** Traces the files that processes touch, for an audit. */
export const layer: Layer.Layer<AccessTracer, AuditError> = Layer.scoped(
  AccessTracer,
  Effect.flatMap(temporaryFolder, (folder) =>
    Effect.map(Strace.find(folder, process.env["PATH"]), (strace) => make(folder, strace)),
  ),
)
