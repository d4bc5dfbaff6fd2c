/** Remembers, from run to run, what each walk came to and the access log that it left. */
import type { FilesService, Lookahead } from "../services/Files.js"
import { pack, unpack } from "./Packed.js"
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
  /** Its place in the memo as it was read. */
  readonly place?: number
}

/** Sets come and go with the config, so beyond this many paths the walks that were written longest ago are dropped. */
const MAX_PATHS = 1_000_000
/** Below this, starting a thread costs more than it saves. */
const LOOKAHEAD_PATHS = 20_000

export class WalkCache {
  changed = false
  private readonly walks = new Map<string, CachedWalk>()
  private lookahead: Lookahead | undefined
  private readonly openedAt: number

  /** With `ahead`, the access logs are checked on another thread too, from the last one back, until `stopLookahead` is called. */
  constructor(
    private readonly files: FilesService,
    bytes: Uint8Array | undefined,
    ahead: boolean,
  ) {
    this.openedAt = files.now()
    const { numbers, rows } = unpack<Row>(bytes)
    let offset = 0
    rows.forEach(([id, context, summary, prefix, paths, listings, length], place) => {
      const accessLog = { prefix, paths, listings, numbers: numbers.subarray(offset, (offset += length)) }
      this.walks.set(id, { context, summary, accessLog, place })
    })
    if (ahead && numbers.length >= LOOKAHEAD_PATHS * FIELDS) {
      this.lookahead = files.lookAhead?.(
        Array.from(this.walks.values(), (walk) => walk.accessLog),
        statsHold,
      )
    }
  }

  /** `context` holds whatever else than its access log the walk depended on. */
  get(id: string, context: string): SetDigest | undefined {
    const walk = this.walks.get(id)
    if (walk === undefined || walk.context !== context) return undefined
    const holds =
      (walk.place === undefined ? undefined : this.lookahead?.take(walk.place)) ?? statsHold(this.files, walk.accessLog)
    return holds && listingsHold(this.files, walk.accessLog)
      ? { ...walk.summary, accessLog: walk.accessLog }
      : undefined
  }

  set(id: string, context: string, summary: SetDigest, accessLog: AccessLog): void {
    this.walks.delete(id)
    this.walks.set(id, { context, summary, accessLog })
    this.changed = true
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

  encode(): Uint8Array {
    let room = MAX_PATHS * FIELDS
    const kept = [...this.walks]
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
}
