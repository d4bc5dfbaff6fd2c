/** Remembers, from run to run, what each walk came to and the access log that it left. */
import type { FilesService, Lookahead } from "../services/Files.js"
import { pack, unpack } from "./Packed.js"
import { type MemoStore, Shards } from "./Shards.js"
import { FIELDS, listingsHold, missedAny, predates, statsHold, type AccessLog } from "./AccessLog.js"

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
    const holds =
      (place === undefined ? undefined : this.lookahead?.take(place)) ?? statsHold(this.files, walk.accessLog)
    return holds && listingsHold(this.files, walk.accessLog)
      ? { ...walk.summary, accessLog: walk.accessLog }
      : undefined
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

  /** Outputs that may be newer than the lookahead are the work of another run, which their readers must see. */
  sawOutputs(accessLog: AccessLog | undefined): void {
    if (
      this.lookahead !== undefined &&
      (accessLog === undefined || missedAny(accessLog) || !predates(accessLog, this.openedAt))
    )
      this.stopLookahead()
  }

  save(): void {
    this.stopLookahead()
    this.parts.save((part) => {
      if (!part.changed) return undefined
      part.changed = false
      return encode(part)
    })
  }
}
