/** What a run may ask of its cache. */

export const DEFAULT_DIRECTORY = ".gantry/cache"
export const DEFAULT_MAX_BYTES = 10 * 1024 ** 3

/** Rewrites one command's output on its way into the store. It may hold bytes back until `end`. */
export interface LogFilter {
  readonly push: (bytes: Uint8Array) => Uint8Array
  readonly end: () => Uint8Array
}

export interface Options {
  /** Relative to the plan's root. */
  readonly directory?: string | undefined
  /** Of the local store. Both are on by default. */
  readonly read?: boolean | undefined
  readonly write?: boolean | undefined
  /** No other source of entries is read either. */
  readonly force?: boolean | undefined
  /** Nodes for which no entry is read. */
  readonly forced?: ReadonlyArray<number> | undefined
  /** A hit must leave nothing among the outputs that no run wrote. It is for results that others will rely on. */
  readonly exactOutputs?: boolean | undefined
  readonly maxBytes?: number | undefined
  readonly maxAgeMs?: number | undefined
  /** For processes that write to a terminal, which has one stream. */
  readonly logFilter?: (() => LogFilter) | undefined
}
