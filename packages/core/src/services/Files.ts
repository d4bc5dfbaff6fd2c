/**
 * The file system. The calls are plain and synchronous because a walk makes tens of thousands of them inside
 * one Effect. Paths are absolute. A missing path gives `undefined`; any other fault throws the system's error.
 */
import * as Context from "effect/Context"
import type * as Effect from "effect/Effect"

export type FileKind = "file" | "folder" | "link" | "other"

/** The fields are those of Node's `Stats`. */
export interface FileStat {
  /** The kind and the permission bits, as in POSIX. */
  readonly mode: number
  readonly size: number
  readonly mtimeMs: number
  readonly ctimeMs: number
  /** Absent, or 0, where the file system keeps none. */
  readonly birthtimeMs?: number
  readonly ino: number
  readonly dev: number
}

export interface Lookahead {
  /** The verdict on one item, once only, and nothing if the other thread has not come to it. */
  readonly take: (place: number) => boolean | undefined
  readonly stop: () => void
}

export interface FilesService {
  /** Set where no file has an executable bit, and a link to a folder may be a junction. */
  readonly windows?: boolean
  /** Does not follow a link. */
  readonly stat: (path: string) => FileStat | undefined
  /** Follows links. */
  readonly statTarget: (path: string) => FileStat | undefined
  /** The names in a folder, in no particular order. */
  readonly list: (path: string) => Array<string> | undefined
  readonly readLink: (path: string) => string
  readonly read: (path: string) => Uint8Array | undefined
  /** The digests of regular files, as git computes them for blobs, read in bounded memory. */
  readonly digest: (
    files: ReadonlyArray<{ readonly path: string; readonly size: number }>,
  ) => Effect.Effect<Array<string>, Error>
  /** The same digest, of text or bytes in memory. */
  readonly digestOf: (content: string | Uint8Array) => string
  /** SHA-256, in hex. */
  readonly hash: (text: string) => string
  /** Removes a file, a link or an empty folder. */
  readonly remove: (path: string) => void
  /** Replaces a file, whole or not at all. Like the next two, it makes the folders above. */
  readonly write: (path: string, text: string) => void
  /** Moves a file or a link with its mtime, also to another file system. */
  readonly move: (from: string, to: string) => void
  readonly makeFolder: (path: string) => void
  readonly setModified: (path: string, mtimeMs: number) => void
  /**
   * Writes a small file in place, with spaces after the text if it was longer, and gives whether it could. Replacing a file
   * makes ext4 write the new one out at once, which takes as long as the rest of a small restore.
   */
  readonly overwrite?: (path: string, text: string) => boolean
  /** The system's clock, which stamps files whatever Effect's Clock says. */
  readonly now: () => number
  /** Whether this folder's file system is known to change a folder's times whenever a name in it comes or goes. */
  readonly stampsFolders?: (path: string, folder: FileStat) => boolean
  /** The `dotenv` package's parser, where loading it on demand would not do, as under TestClock. */
  readonly parseDotenv?: (text: string, options: { readonly fast: boolean }) => Record<string, string>
  /** Whether this user may read the file. */
  readonly canRead?: (path: string) => boolean
  /** When the file was created, under whatever name, if the system keeps that. */
  readonly createdAt?: (path: string) => number | undefined
  /** Starts testing many items on another thread. `holds` is sent there as source text. */
  readonly lookAhead?: <A>(
    items: ReadonlyArray<A>,
    holds: (files: Pick<FilesService, "stat" | "statTarget">, item: A) => boolean,
  ) => Lookahead | undefined
}

export type Hashing = Pick<FilesService, "hash" | "digestOf">

export class Files extends Context.Tag("gantry/Files")<Files, FilesService>() {}

export const MODE_FILE = 0o100000
export const MODE_FOLDER = 0o040000
export const MODE_LINK = 0o120000

export const kindOf = (stat: { readonly mode: number }): FileKind => {
  const kind = stat.mode & 0o170000
  return kind === MODE_FILE ? "file" : kind === MODE_FOLDER ? "folder" : kind === MODE_LINK ? "link" : "other"
}
