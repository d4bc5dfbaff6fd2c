/** Remembers, from run to run, what each walk came to and the trail that it left. */
import type { FilesService, Lookahead } from "../services/Files.js"
import { pack, unpack } from "./Packed.js"
import { FIELDS, listingsHold, missedAny, predates, statsHold, type AccessLog } from "./AccessLog.js"

/** What a key needs of a walk. */
export interface SetDigest {
  readonly digest: string
  readonly count: number
  readonly notes: ReadonlyArray<string>
  /** Absent where the walk left none. */
  readonly trail?: AccessLog | undefined
}

type Row = readonly [
  id: string,
  context: string,
  outline: SetDigest,
  prefix: string,
  paths: string,
  listings: AccessLog["listings"],
  length: number,
]

interface Page {
  readonly context: string
  readonly outline: SetDigest
  readonly trail: AccessLog
  /** Its place in the memo as it was read. */
  readonly place?: number
}

/** Sets come and go with the config, so beyond this many paths the pages that were written longest ago are dropped. */
const MAX_PATHS = 1_000_000
/** Below this, starting a thread costs more than it saves. */
const LOOKAHEAD_PATHS = 20_000

export class WalkCache {
  changed = false
  private readonly pages = new Map<string, Page>()
  private lookahead: Lookahead | undefined
  private readonly openedAt: number

  /** With `ahead`, the trails are checked on another thread too, from the last one back, until `settle` is called. */
  constructor(
    private readonly files: FilesService,
    bytes: Uint8Array | undefined,
    ahead: boolean,
  ) {
    this.openedAt = files.now()
    const { numbers, rows } = unpack<Row>(bytes)
    let offset = 0
    rows.forEach(([id, context, outline, prefix, paths, listings, length], place) => {
      const trail = { prefix, paths, listings, numbers: numbers.subarray(offset, (offset += length)) }
      this.pages.set(id, { context, outline, trail, place })
    })
    if (ahead && numbers.length >= LOOKAHEAD_PATHS * FIELDS) {
      this.lookahead = files.lookAhead?.(
        Array.from(this.pages.values(), (page) => page.trail),
        statsHold,
      )
    }
  }

  /** `context` holds whatever else than its trail the walk depended on. */
  get(id: string, context: string): SetDigest | undefined {
    const page = this.pages.get(id)
    if (page === undefined || page.context !== context) return undefined
    const holds =
      (page.place === undefined ? undefined : this.lookahead?.take(page.place)) ?? statsHold(this.files, page.trail)
    return holds && listingsHold(this.files, page.trail) ? { ...page.outline, trail: page.trail } : undefined
  }

  set(id: string, context: string, outline: SetDigest, trail: AccessLog): void {
    this.pages.delete(id)
    this.pages.set(id, { context, outline, trail })
    this.changed = true
  }

  /** Something may write files from now on, so what was checked ahead no longer counts. */
  settle(): void {
    this.lookahead?.stop()
    this.lookahead = undefined
  }

  /** Outputs that may be newer than the lookahead are the work of another run, which their readers must see. */
  sawOutputs(trail: AccessLog | undefined): void {
    if (this.lookahead !== undefined && (trail === undefined || missedAny(trail) || !predates(trail, this.openedAt)))
      this.settle()
  }

  encode(): Uint8Array {
    let room = MAX_PATHS * FIELDS
    const kept = [...this.pages]
      .reverse()
      .filter(([, { trail }]) => (room -= trail.numbers.length) >= 0)
      .reverse()
    const rows = kept.map(([id, { context, outline, trail }]): Row => [
      id,
      context,
      outline,
      trail.prefix,
      trail.paths,
      trail.listings,
      trail.numbers.length,
    ])
    return pack(
      kept.map(([, page]) => page.trail.numbers),
      rows,
    )
  }
}
