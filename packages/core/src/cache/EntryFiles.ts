/** Decides what an entry says of each output that a command has left: whose it is, and whether its bytes are kept. */
import type { GitStatus } from "../files/Sources.js"
import type { FoundFile } from "../files/Walk.js"
import type { EntryFile, Owner } from "../services/Store.js"
import * as Paths from "../text/Paths.js"

/** The outputs that lay there before the command, and that it did not write. */
export const untouched = (before: ReadonlyArray<FoundFile>, after: ReadonlyArray<FoundFile>): Set<FoundFile> => {
  const earlier = new Map(before.map((file) => [file.path, file]))
  const same = (old: FoundFile | undefined, { kind, content, stat }: FoundFile): boolean =>
    old?.kind === kind &&
    (kind === "folder" || (old.content === content && old.stat.mtimeMs === stat.mtimeMs && old.stat.ino === stat.ino))
  return new Set(before.length === 0 ? [] : after.filter((file) => same(earlier.get(file.path), file)))
}

export interface Facts {
  readonly touched: (file: FoundFile) => boolean
  /** Whether an earlier run of the task wrote it, with this content. */
  readonly writtenEarlier: (path: string) => boolean
  readonly gitStatus: (path: string) => GitStatus
  /** The other commands that declare it. */
  readonly othersAt: (path: string) => ReadonlyArray<Owner>
  /** Whether that one was at work when the file was written. */
  readonly overlapped: (other: Owner, file: FoundFile) => boolean
  /** Whether it may have left outputs before. */
  readonly ranEarlier: (other: Owner) => boolean
  /** The task's setting of this name. */
  readonly restore: boolean
}

export interface Described {
  readonly files: ReadonlyArray<EntryFile>
  /** Those who may have written its `shared` files. */
  readonly sharers: ReadonlyArray<Owner>
}

export const describe = (outputs: ReadonlyArray<FoundFile>, facts: Facts): Described => {
  const sharers = new Map<Owner, number>()
  const files = outputs.map((file): EntryFile => {
    const { path, kind, stat, content } = file
    const touched = facts.touched(file)
    const own = touched || facts.writtenEarlier(path)
    const mayHaveWrittenIt = (other: Owner): boolean =>
      touched ? facts.overlapped(other, file) : !own && facts.ranEarlier(other)
    const others = kind === "folder" ? [] : facts.othersAt(path).filter(mayHaveWrittenIt)
    const shared = others.map((other) => sharers.get(other) ?? sharers.set(other, sharers.size).size - 1)
    return {
      path,
      kind,
      mode: stat.mode & 0o777,
      size: kind === "file" ? stat.size : 0,
      content,
      // What git ignores belongs to the task, whoever wrote it.
      ...(!own && facts.gitStatus(path) !== "ignored" && { found: true }),
      ...(shared.length > 0 && { shared }),
      ...((!facts.restore || Paths.escapes(path)) && { hollow: true }),
    }
  })
  return { files, sharers: [...sharers.keys()] }
}
