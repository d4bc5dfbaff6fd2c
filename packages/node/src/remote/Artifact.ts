/** An entry as it travels: a gzipped tar of a header, the log, and the files in the header's order. */
import { RemoteError, type Transfer } from "@gantry/core/services/RemoteCache.js"
import type { EntryFile } from "@gantry/core/services/Store.js"
import * as Quantities from "@gantry/core/text/Quantities.js"
import * as Option from "effect/Option"
import * as Schema from "effect/Schema"
import { hasBytes, type Header } from "../store/EntryFormat.js"
import type { Settings } from "./Settings.js"

export const VERSION = 1
export const HEADER_NAME = ".gantry/entry.json"
export const LOG_NAME = ".gantry/log"
export const TYPES = { file: "file", folder: "directory", link: "symlink" } as const

/** A frame of the log is held in memory when it is replayed. */
export const MAX_FRAME_BYTES = 64 << 20

export type Limits = Settings["limits"]

/** The header is held in memory, so it has a limit of its own. */
export const maxHeaderBytes = (limits: Limits): number => Math.min((1 << 20) + 256 * limits.files, 500 << 20)

export const refused = (message: string): RemoteError => new RemoteError({ reason: "entry", message })

const Flag = Schema.optionalWith(Schema.Literal(true), { exact: true })

const Owner = Schema.Struct({ name: Schema.String, mode: Schema.String, cwd: Schema.String })

const Described = Schema.Struct({
  key: Schema.String,
  owner: Owner,
  durationMs: Schema.Finite.pipe(Schema.nonNegative()),
  value: Schema.optionalWith(Schema.String, { exact: true }),
  feedsBack: Flag,
  fromWindows: Flag,
  sharedWith: Schema.optionalWith(Schema.Array(Schema.Struct({ owner: Owner, key: Schema.String })), { exact: true }),
  log: Schema.Struct({ size: Schema.NonNegativeInt, digest: Schema.String }),
  files: Schema.Array(
    Schema.Struct({
      path: Schema.String,
      kind: Schema.Literal("file", "folder", "link"),
      mode: Schema.Int.pipe(Schema.between(0, 0o777)),
      size: Schema.NonNegativeInt,
      content: Schema.String,
      found: Flag,
      shared: Schema.optionalWith(Schema.NonEmptyArray(Schema.NonNegativeInt), { exact: true }),
      hollow: Flag,
    }),
  ),
})

export const encodeHeader = (header: Header): Buffer => Buffer.from(JSON.stringify({ version: VERSION, ...header }))

export const decodeHeader = (bytes: Buffer): Header => {
  const json = Option.getOrUndefined(Schema.decodeOption(Schema.parseJson())(bytes.toString()))
  if (!Schema.is(Schema.Struct({ version: Schema.Int }))(json)) throw refused("its header is damaged")
  if (json.version !== VERSION) throw refused(`it has format ${json.version}, and this Gantry reads ${VERSION}`)
  return Option.getOrThrowWith(Schema.decodeUnknownOption(Described)(json), () => refused("its header is damaged"))
}

/** The files that have a member in the tar. */
export const membersOf = (header: Header): Array<EntryFile> => header.files.filter((file) => !file.hollow)

export const unpackedBytes = (header: Header): number =>
  header.files.reduce((sum, file) => sum + (hasBytes(file) ? file.size : 0), header.log.size)

/** Throws unless this entry may travel, in either direction. */
export const admit = (header: Header, { key, owner, objection }: Transfer, limits: Limits): void => {
  const { name, mode, cwd } = header.owner
  if (name !== owner.name || mode !== owner.mode || cwd !== owner.cwd) throw refused("it is another task's")
  if (header.key !== key) throw refused("it was stored under another key")
  if (header.files.length > limits.files)
    throw refused(`it has ${header.files.length} files, and limits.files is ${limits.files}`)
  const bytes = unpackedBytes(header)
  if (bytes > limits.bytes)
    throw refused(`it unpacks to ${Quantities.size(bytes)}, and limits.bytes is ${Quantities.size(limits.bytes)}`)
  const reason = objection(header)
  if (reason !== undefined) throw refused(reason)
}
