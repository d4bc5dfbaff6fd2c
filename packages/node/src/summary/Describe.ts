/** Gathers what the description of a plan needs from the machine: the cache's answers, the commit and an id. */
import type { Forecast } from "@gantry/core/cache/Forecast.js"
import { describe, type Description, type PlannedWorkspace } from "@gantry/core/workspace/describe/Description.js"
import { newRunId } from "./RunId.js"
import { scmOf } from "./Scm.js"

/** Git is asked while `forecast` works. */
export const describePlanned = async (
  planned: PlannedWorkspace,
  forecast: () => Promise<ReadonlyArray<Forecast>>,
): Promise<{ readonly description: Description; readonly forecasts: ReadonlyArray<Forecast> }> => {
  const scm = scmOf(planned.workspace)
  const forecasts = await forecast()
  return { description: describe(planned, forecasts, { id: newRunId(), scm: await scm }), forecasts }
}
