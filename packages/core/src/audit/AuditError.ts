/** The error of an audit that could not begin, or whose mends could not be written. */
import * as Data from "effect/Data"

/** Its message says what is wrong, and what to do. */
export class AuditError extends Data.TaggedError("AuditError")<{ readonly message: string }> {}
