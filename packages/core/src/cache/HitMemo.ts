/**
 * Remembers, from one run of a command line to the next, the turns that changed nothing. While all that such a turn looked
 * at is unchanged, it would go the same way again, so it is not worked out again.
 */
import * as Context from "effect/Context"
import type { AccessLog } from "../files/AccessLog.js"
import type { FilesService } from "../services/Files.js"
import type { OutputChunk } from "../services/Spawner.js"
import type { CachedTask } from "./CachedTask.js"

/** A task with a longer log takes its turn in full. */
export const MAX_LOG_BYTES = 1 << 20

/** A local hit whose outputs were all in place, or the turn of a task that only passes a key on. */
export interface Hit {
  readonly key: string
  /** What its dependents' keys hold of it. */
  readonly contribution: string
  /** Absent for a task without a command. */
  readonly entry?: { readonly durationMs: number; readonly log: ReadonlyArray<OutputChunk> } | undefined
}

export interface Recalled extends Hit {
  /** `untouched` is about to be asked, of this turn and of others. Another thread may begin on it. */
  readonly lookAhead: () => void
  /** Whether none of its inputs had been touched at some moment since that. */
  readonly untouched: () => boolean
}

/** The walks of a turn. What else it reads, the memo observes through the services. */
export interface Walks {
  readonly inputs: ReadonlyArray<AccessLog>
  readonly outputs: ReadonlyArray<AccessLog>
}

export interface HitMemoService {
  /** How many turns it may have. */
  readonly size: number
  /** For walks, which keep their own access logs and so need not be observed. */
  readonly walkFiles: FilesService
  /** Only for a node whose dependencies were all recalled. Its entry counts as used. */
  readonly recall: (node: number) => Recalled | undefined
  /** Whether turns are still kept. */
  readonly isOpen: () => boolean
  readonly keep: (task: CachedTask, hit: Hit, walks: Walks) => void
  /** Files may be written from now on, so no later turn is kept. */
  readonly close: () => void
}

/** Optional, and for a run that neither lasts nor reruns. */
export class HitMemo extends Context.Tag("gantry/HitMemo")<HitMemo, HitMemoService>() {}
