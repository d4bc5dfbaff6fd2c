/** The id of a run's summary or dry run. */

const DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
const EPOCH_SECONDS = 1_400_000_000

/** A KSUID, as Turborepo's ids are, so that the summaries of both tools sort by time. */
export const newRunId = (): string => {
  const random = process.getBuiltinModule("node:crypto").randomBytes(16).toString("hex")
  let number = BigInt(`0x${(Math.floor(Date.now() / 1000) - EPOCH_SECONDS).toString(16)}${random}`)
  let id = ""
  for (; id.length < 27; number /= 62n) id = DIGITS[Number(number % 62n)]! + id
  return id
}
