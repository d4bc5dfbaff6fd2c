/** Adds the queue that the command line names to a run's platform. */
import { messageOf } from "@gantry/core/text/Text.js"
import { UserError } from "@gantry/core/text/UserError.js"
import { load } from "@gantry/node/queue/Redis.js"
import * as WorkerQueue from "@gantry/node/queue/WorkerQueue.js"
import * as Layer from "effect/Layer"
import type { QueueSettings } from "../../flags/QueueFlags.js"
import { platformOf, type Remote } from "../remote/Remote.js"

/** A missing package is the user's to mend, and would otherwise show only once a task misses. */
export const requireLibraries = (): Promise<unknown> =>
  load().catch((thrown) => Promise.reject(new UserError(`${messageOf(thrown)}.`)))

export const withQueue = async (remote: Remote | undefined, queue: QueueSettings): Promise<Remote> => {
  await requireLibraries()
  return {
    description: `${remote?.description ?? "no remote cache"}, queue ${queue.name} at ${new URL(queue.url).host}`,
    hasWorkers: true,
    platform: Layer.merge(platformOf(remote), WorkerQueue.layer(queue)),
  }
}
