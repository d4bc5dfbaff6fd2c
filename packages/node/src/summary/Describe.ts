/** Gathers what the description of a plan needs from the machine: the cache's answers, the commit and an id. */
import type { Forecast } from "@gantry/core/cache/Forecast.js"
import { describe, type Description, type PlannedWorkspace } from "@gantry/core/workspace/describe/Description.js"
import { scmOf } from "./Scm.js"

const ID_DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
const ID_EPOCH_SECONDS = 1_400_000_000

/** A KSUID, as Turborepo's ids are, so that the summaries of both tools sort by time. */
const newId = (): string => {
  const random = process.getBuiltinModule("node:crypto").randomBytes(16).toString("hex")
  let number = BigInt(`0x${(Math.floor(Date.now() / 1000) - ID_EPOCH_SECONDS).toString(16)}${random}`)
  let id = ""
  for (; id.length < 27; number /= 62n) id = ID_DIGITS[Number(number % 62n)]! + id
  return id
}

/** Git is asked while `forecast` works. */
export const describePlanned = async (
  planned: PlannedWorkspace,
  forecast: () => Promise<ReadonlyArray<Forecast>>,
): Promise<{ readonly description: Description; readonly forecasts: ReadonlyArray<Forecast> }> => {
  const scm = scmOf(planned.workspace)
  const forecasts = await forecast()
  return { description: describe(planned, forecasts, { id: newId(), scm: await scm }), forecasts }
}
