/** Ends a task's processes on Windows, which has no signals: all of them at once, without a grace period. */
import * as Effect from "effect/Effect"
import type { ChildProcess } from "node:child_process"
import type { Job } from "./Job.js"

/** Without a job, only the descendants of a process that still runs can be found. */
const killTree = (child: ChildProcess): void => {
  const { spawnSync } = process.getBuiltinModule("node:child_process")
  const taskkill = `${process.env["SystemRoot"]}\\System32\\taskkill.exe`
  spawnSync(taskkill, ["/pid", String(child.pid), "/t", "/f"], { stdio: "ignore", windowsHide: true })
}

export const stop = (
  child: ChildProcess,
  job: Job | undefined,
  exited: () => boolean,
  awaitKilled: (gone: () => boolean) => Effect.Effect<void>,
): Effect.Effect<void> =>
  Effect.suspend(() => {
    job?.terminate()
    if (job === undefined && !exited()) killTree(child)
    if (!exited()) child.kill()
    return awaitKilled(() => exited() && (job?.isEmpty() ?? true))
  }).pipe(
    Effect.map(() => {
      job?.close()
      child.stdin?.destroy()
    }),
  )
