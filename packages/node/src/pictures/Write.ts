/** Makes the page of a project's last run, from its record and from the logs that its hits have in the store. */
import { LogTail, MAX_LOG_BYTES } from "@gantry/core/events/LogTail.js"
import { FOLDER, type TaskRecord } from "@gantry/core/events/RunRecord.js"
import { escape, page } from "@gantry/core/render/Page.js"
import { criticalPath } from "@gantry/core/render/report/CriticalPath.js"
import type { ReportData, ReportTask } from "@gantry/core/render/report/Data.js"
import type { OpenStore } from "@gantry/core/services/Store.js"
import * as Paths from "@gantry/core/text/Paths.js"
import { stripEscapes } from "@gantry/core/text/Text.js"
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

/** Of a line that was drawn over, such as a progress bar, only the last state stays. */
const plain = (log: string): string =>
  stripEscapes(log)
    .split("\n")
    .map((line) => line.split("\r").findLast((part) => part !== "") ?? "")
    .join("\n")

const body = (title: string): string => `<header><h1>${escape(title)}</h1><span id="outcome"></span></header>
<section id="overview"></section>
<nav><input id="search" type="search" placeholder="Search names, reasons and logs" aria-label="Search">
<span id="filters"></span>
<label>Sort <select id="sort"><option>start</option><option>duration</option><option>name</option></select></label>
<output id="count"></output></nav>
<main id="split"><div id="timeline"><div id="axis" class="row"></div><div id="rows"></div></div><aside id="details"></aside></main>
<footer><i class="cache"></i>cache <i class="wait"></i>waiting to start <i class="run"></i>running <i class="serve"></i>ready
<i class="teardown"></i>teardown <i class="path"></i>critical path</footer>`

/** Gives the absolute path of the page. */
export const writeReport = async (nativeRoot: string, file = `${FOLDER}/report.html`): Promise<string> => {
  const root = fromNative(nativeRoot)
  const { cacheDirectory, tasks, ...run } = readRecord(root)
  const store = LocalStore.service.open(Paths.resolve(root, cacheDirectory))
  const limit = Math.min(MAX_LOG_BYTES, Math.floor(HIT_BYTES / tasks.filter(({ entry }) => entry).length))
  const logged = await Effect.runPromise(Effect.forEach(tasks, (task) => withLog(root, store, limit, task)))
  const data: ReportData = {
    ...run,
    tasks: logged.map((task) => ({ ...task, log: task.log && plain(task.log) })),
    criticalPath: criticalPath(tasks),
  }
  const title = `gantry ${run.modes.join(" ")}`
  return save(root, file, page("Report", title, body(title), data))
}
