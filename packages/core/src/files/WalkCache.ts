/** Remembers, from run to run, what each walk came to and the access log that it left. */
import type { FilesService, FileStat, Lookahead } from "../services/Files.js"
import * as Paths from "../text/Paths.js"
import { orElse } from "../text/Text.js"
import { pack, unpack } from "./Packed.js"
import { type MemoStore, Shards } from "./Shards.js"
import { affectedBy, FIELDS, listingsHold, missed, predates, statsHold, type AccessLog } from "./AccessLog.js"
import { isSettled } from "./StatIndex.js"

/** What a key needs of a walk. */
export interface SetDigest {
  readonly digest: string
  readonly count: number
  readonly notes: ReadonlyArray<string>
  /** Absent where the walk left none. */
  readonly accessLog?: AccessLog | undefined
}

type Row = readonly [
  id: string,
  context: string,
  summary: SetDigest,
  prefix: string,
  paths: string,
  listings: AccessLog["listings"],
  length: number,
]

interface CachedWalk {
  readonly context: string
  readonly summary: SetDigest
  readonly accessLog: AccessLog
}

/** Sets come and go with the config, so beyond this many paths in one part the walks that were written longest ago are dropped. */
const MAX_PATHS = 1_000_000
/** Below this, starting a thread costs more than it saves. */
const LOOKAHEAD_PATHS = 20_000

interface Part {
  changed: boolean
  readonly walks: Map<string, CachedWalk>
}

const decode = (bytes: Uint8Array | undefined): Part => {
  const { numbers, rows } = unpack<Row>(bytes)
  const walks = new Map<string, CachedWalk>()
  let offset = 0
  for (const [id, context, summary, prefix, paths, listings, length] of rows) {
    const accessLog = { prefix, paths, listings, numbers: numbers.subarray(offset, (offset += length)) }
    walks.set(id, { context, summary, accessLog })
  }
  return { changed: false, walks }
}

const encode = ({ walks }: Part): Uint8Array => {
  let room = MAX_PATHS * FIELDS
  const kept = [...walks]
    .reverse()
    .filter(([, { accessLog }]) => (room -= accessLog.numbers.length) >= 0)
    .reverse()
  const rows = kept.map(([id, { context, summary, accessLog }]): Row => [
    id,
    context,
    summary,
    accessLog.prefix,
    accessLog.paths,
    accessLog.listings,
    accessLog.numbers.length,
  ])
  return pack(
    kept.map(([, walk]) => walk.accessLog.numbers),
    rows,
  )
}

/** A walk is named by the folder that it starts in, and by an id that is its alone. */
export class WalkCache {
  private readonly parts: Shards<Part>
  private lookahead: Lookahead | undefined
  /** Of the walks that the lookahead was given. */
  private readonly places = new Map<CachedWalk, number>()
  private readonly openedAt: number
  /** The inodes of the files and folders that restores have changed since then. */
  private readonly written = new Set<number>()

  /** With `ahead`, the access logs are checked on another thread too, until `stopLookahead` is called. */
  constructor(
    private readonly files: FilesService,
    memo: { readonly store: MemoStore; readonly name: string; readonly root: string },
    ahead: boolean,
  ) {
    this.openedAt = files.now()
    this.parts = new Shards(memo.store, memo.name, memo.root, decode)
    const all = ahead ? this.parts.all().flatMap(({ walks }) => [...walks.values()]) : []
    if (all.reduce((sum, { accessLog }) => sum + accessLog.numbers.length, 0) < LOOKAHEAD_PATHS * FIELDS) return
    all.forEach((walk, place) => this.places.set(walk, place))
    this.lookahead = files.lookAhead?.(
      all.map((walk) => walk.accessLog),
      statsHold,
    )
  }

  /** `context` holds whatever else than its access log the walk depended on. */
  get(folder: string, id: string, context: string): SetDigest | undefined {
    const walk = this.parts.of(folder).walks.get(id)
    if (walk === undefined || walk.context !== context) return undefined
    const place = this.places.get(walk)
    const { files, written } = this
    const { summary, accessLog } = walk
    const earlier = place === undefined ? undefined : this.lookahead?.take(place)
    const holds =
      earlier === undefined
        ? statsHold(files, accessLog)
        : earlier && (written.size === 0 || statsHold(files, affectedBy(accessLog, written)))
    return holds && listingsHold(files, accessLog) ? { ...summary, accessLog } : undefined
  }

  set(folder: string, id: string, walk: CachedWalk): void {
    const part = this.parts.of(folder)
    part.walks.delete(id)
    part.walks.set(id, walk)
    part.changed = true
  }

  /** Something may write files from now on, so what was checked ahead no longer counts. */
  stopLookahead(): void {
    this.lookahead?.stop()
    this.lookahead = undefined
  }

  /** Outputs have been restored. `before` are those that were there, and `folders` the others that may have new names. */
  restored(before: ReadonlyArray<FileStat>, folders: () => Iterable<string>): void {
    if (this.lookahead === undefined) return
    for (const stat of [...before, ...Array.from(folders(), this.statOf)]) {
      if (stat === undefined) return this.stopLookahead()
      this.written.add(stat.ino)
    }
  }

  /** Outputs that may have come or gone since the lookahead began are the work of another run, which their readers must see. */
  sawOutputs(accessLog: AccessLog | undefined): void {
    if (this.lookahead === undefined) return
    const wentEarlier = (path: string): boolean => {
      const folder = this.statOf(Paths.parent(path))
      return (
        folder !== undefined &&
        isSettled(folder, this.openedAt) &&
        this.files.stampsFolders?.(Paths.parent(path), folder) === true
      )
    }
    if (accessLog === undefined || !predates(accessLog, this.openedAt) || !missed(accessLog).every(wentEarlier))
      this.stopLookahead()
  }

  private readonly statOf = (path: string): FileStat | undefined => orElse(() => this.files.statTarget(path), undefined)

  save(): void {
    this.stopLookahead()
    this.parts.save((part) => {
      if (!part.changed) return undefined
      part.changed = false
      return encode(part)
    })
  }
}
