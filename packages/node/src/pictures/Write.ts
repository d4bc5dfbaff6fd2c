/** Makes the page of a run, from its record and from the logs that its hits have in the store. */
import { LogTail, MAX_LOG_BYTES } from "@gantry/core/events/LogTail.js"
import { FOLDER, type RunRecord, type TaskRecord } from "@gantry/core/events/RunRecord.js"
import { criticalPath } from "@gantry/core/render/report/CriticalPath.js"
import type { ReportTask } from "@gantry/core/render/report/Data.js"
import { reportHtml } from "@gantry/core/render/report/ReportHtml.js"
import type { OpenStore } from "@gantry/core/services/Store.js"
import * as Paths from "@gantry/core/text/Paths.js"
import * as Effect from "effect/Effect"
import { fromNative } from "../process/System.js"
import * as LocalStore from "../store/LocalStore.js"
import { readRecord } from "./Read.js"
import { save } from "./Save.js"

/** Shared evenly among the hits. */
const HIT_BYTES = 16 << 20

const withLog = (root: string, store: OpenStore, limit: number, { entry, ...task }: TaskRecord) =>
  Effect.gen(function* () {
    if (entry === undefined) return task
    const [name, mode, cwd, key] = entry
    const stored = yield* store.get({ name, mode, cwd: Paths.relative(root, Paths.resolve(root, cwd)) }, key, false)
    if (stored === undefined) return yield* Effect.fail({ message: "the cache no longer has its entry" })
    const tail = new LogTail()
    yield* stored.replay(({ bytes }) => Effect.sync(() => tail.append(bytes)))
    return { ...task, ...tail.read(limit) }
  }).pipe(
    Effect.catchAll(({ message }) =>
      Effect.succeed<ReportTask>({ ...task, notes: [...(task.notes ?? []), `Its log is gone: ${message}.`] }),
    ),
  )

/** The page of a run. */
export const reportOf = (root: string, { cacheDirectory, tasks, ...run }: RunRecord): Effect.Effect<string> => {
  const store = LocalStore.service.open(Paths.resolve(root, cacheDirectory))
  const limit = Math.min(MAX_LOG_BYTES, Math.floor(HIT_BYTES / tasks.filter(({ entry }) => entry).length))
  return Effect.map(
    Effect.forEach(tasks, (task) => withLog(root, store, limit, task)),
    (logged) => reportHtml({ ...run, tasks: logged, criticalPath: criticalPath(tasks) }),
  )
}

/** Writes the page of the last run, and gives its absolute path. */
export const writeReport = async (nativeRoot: string, file = `${FOLDER}/report.html`): Promise<string> => {
  const root = fromNative(nativeRoot)
  return save(root, file, await Effect.runPromise(reportOf(root, readRecord(root))))
}
