/** What the report's page is given. It holds no path of the store. */
import type { RunRecord, TaskRecord } from "../../events/RunRecord.js"

export type ReportTask = Omit<TaskRecord, "entry">

export interface ReportData extends Omit<RunRecord, "version" | "cacheDirectory" | "tasks"> {
  readonly tasks: ReadonlyArray<ReportTask>
  readonly criticalPath: ReadonlyArray<number>
}
