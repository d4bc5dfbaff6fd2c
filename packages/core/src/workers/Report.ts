/**
 * What a worker has to say beyond its outcome: a failed task's log, or a manifest. Either may betray a variable's value,
 * so it goes through the remote cache, as the log of an entry without files.
 */
import * as Effect from "effect/Effect"
import type { Connection, Transfer } from "../services/RemoteCache.js"
import type { OutputChunk } from "../services/Spawner.js"
import { type Log, type OpenStore, put } from "../services/Store.js"
import type { Job } from "../services/Job.js"

const transferOf = ({ task, report }: Job, store: OpenStore): Transfer => ({
  owner: task,
  key: report,
  store,
  objection: ({ files }) => (files.length > 0 ? "a report holds no files" : undefined),
})

/** `log` was opened in `store`. */
export const send = (connection: Connection, job: Job, store: OpenStore, log: Log): Effect.Effect<void, Error> =>
  Effect.zipRight(
    put(log, job.task, { key: job.report, durationMs: 0, files: [] }, ""),
    connection.upload(transferOf(job, store)),
  )

export const read = (
  connection: Connection,
  job: Job,
  onChunk: (chunk: OutputChunk) => Effect.Effect<void>,
): Effect.Effect<void, Error> =>
  Effect.gen(function* () {
    const store = yield* connection.temporaryStore
    const found = yield* connection.download(transferOf(job, store))
    const entry = found ? yield* store.get(job.task, job.report, true) : undefined
    yield* entry?.replay(onChunk) ?? Effect.fail(new Error("the worker's report is not in the remote cache"))
  })
