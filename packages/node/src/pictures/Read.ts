/** Reads the record of a project's last run. */
import { FILE, LEGACY_FILE, type RunRecord, VERSION } from "@gantry/core/events/RunRecord.js"
import { codeOf, messageOf } from "@gantry/core/text/Text.js"
import { UserError } from "@gantry/core/text/UserError.js"
import * as Schema from "effect/Schema"
import { existsSync, readFileSync } from "node:fs"
import { join } from "node:path"

const Indexes = Schema.Array(Schema.NonNegativeInt)
const Texts = Schema.Array(Schema.String)
const number = Schema.optional(Schema.Number)
const text = Schema.optional(Schema.String)

const Task = Schema.Struct({
  name: Schema.String,
  kind: Schema.Literal("Command", "Group", "Skip", "Missing"),
  status: Schema.Literal("passed", "cached", "failed", "stopped", "skipped", "not run"),
  dependencies: Indexes,
  groups: Schema.optional(Indexes),
  members: Schema.optional(Indexes),
  queued: number,
  waiting: number,
  checked: number,
  started: number,
  ready: number,
  stored: number,
  ended: number,
  teardownStarted: number,
  teardownEnded: number,
  cache: Schema.optional(Schema.Literal("local", "remote", "miss")),
  missReason: text,
  savedMs: number,
  entry: Schema.optional(Schema.Tuple(Schema.String, Schema.String, Schema.String, Schema.String)),
  notes: Schema.optional(Texts),
  log: text,
  cutBytes: number,
})

const Run = Schema.Struct({
  version: Schema.Literal(VERSION),
  modes: Texts,
  status: Schema.Literal("success", "failed", "aborted"),
  startedAt: Schema.Number,
  durationMs: Schema.Number,
  cacheDirectory: Schema.String,
  notes: Texts,
  tasks: Schema.Array(Task),
}).pipe(
  Schema.filter(({ tasks }) =>
    tasks.every(
      ({ dependencies, members = [], groups = [] }) =>
        [...dependencies, ...members].every((index) => index < tasks.length) &&
        groups.every((index) => tasks[index]?.members !== undefined),
    ),
  ),
)

export const readRecord = (root: string): RunRecord => {
  // A run removes the legacy file, so one that is there is the newer.
  const file = join(root, existsSync(join(root, LEGACY_FILE)) ? LEGACY_FILE : FILE)
  let content: string
  try {
    content = readFileSync(file, "utf8")
  } catch (thrown) {
    throw new UserError(
      codeOf(thrown) === "ENOENT"
        ? `No run is recorded in ${root}. Run something first, as in "gantry build".`
        : `Cannot read the record of the last run: ${messageOf(thrown)}. Make ${file} readable and writable, and run again.`,
    )
  }
  const decoded = Schema.decodeEither(Schema.parseJson(Run))(content)
  if (decoded._tag === "Right") return decoded.right
  throw new UserError(`${file} is damaged, or from another version of Gantry. The next run replaces it.`)
}
