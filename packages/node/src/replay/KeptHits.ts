/** A run's HitMemo: it recalls turns from the previous record, and gathers those for the next. */
import type { CachedTask } from "@gantry/core/cache/CachedTask.js"
import type { Hit, HitMemoService, Walks } from "@gantry/core/cache/HitMemo.js"
import type { AccessLog } from "@gantry/core/files/AccessLog.js"
import type { FilesService } from "@gantry/core/services/Files.js"
import { markUsed } from "../store/LastUse.js"
import * as Format from "./Format.js"
import type { Observer } from "./Observer.js"
import type { Previous } from "./Replay.js"
import * as Section from "./Section.js"

/** Of all the logs in one record. */
const MAX_LOG_BYTES = 16 << 20

/** The turns of the next record. Their sections and logs are named by their places here. */
export interface Gathered {
  readonly hits: ReadonlyArray<Format.KeptHit>
  readonly sections: ReadonlyArray<Uint8Array>
  readonly logs: ReadonlyArray<Uint8Array>
}

export interface KeptHits {
  readonly memo: HitMemoService
  readonly wasRecalled: (node: number) => boolean
  /** The node's turn did something that a recall would not. */
  readonly drop: (node: number) => void
  /** Whether the run has gone otherwise than the previous record says. */
  readonly differ: () => boolean
  /** How many turns were recalled or kept. */
  readonly count: () => number
  readonly gather: () => Gathered
}

/** Each value once, with its place. */
const numbering = <A>(): { readonly values: Array<A>; readonly placeOf: (value: A) => number } => {
  const values: Array<A> = []
  const places = new Map<A, number>()
  return { values, placeOf: (value) => places.get(value) ?? places.set(value, values.push(value) - 1).get(value)! }
}

/** `previous` is given only if its shared sections hold. */
export const make = (observer: Observer, previous: Previous | undefined, walkFiles: FilesService): KeptHits => {
  const earlier = new Map(previous?.header.hits.map((hit) => [hit.node, hit]))
  const recalled = new Map<number, Format.KeptHit>()
  const kept = new Map<number, readonly [CachedTask, Hit, Walks]>()
  const dropped = new Set<number>()
  let logRoom = MAX_LOG_BYTES

  const recall: HitMemoService["recall"] = (node) => {
    const hit = earlier.get(node)
    if (previous === undefined || hit === undefined) return undefined
    const { checker, parts } = previous
    if (!hit.others.every(checker.holds) || !hit.inputs.every(checker.holds)) return undefined
    recalled.set(node, hit)
    const { key, contribution, entry, savedMs = 0, log } = hit
    const looks = {
      lookAhead: () => hit.inputs.forEach(checker.lookAgain),
      untouched: () => hit.inputs.every(checker.holdsNow),
    }
    if (entry === undefined || log === undefined) return { key, contribution, ...looks }
    markUsed(entry)
    const frames = parts.at(log)
    logRoom -= frames.length
    const chunks = Format.decodeFrames(frames).flatMap(({ stream, bytes }) =>
      stream === "stdout" || stream === "stderr" ? { stream, bytes } : [],
    )
    return { key, contribution, ...looks, entry: { durationMs: savedMs, log: chunks } }
  }

  const gather = (): Gathered => {
    // A number stands for a part of the previous record.
    const sections = numbering<AccessLog | number>()
    const logs: Array<Uint8Array> = []
    const hits = Array.from(recalled.values(), (hit): Format.KeptHit => ({
      ...hit,
      log: hit.log === undefined ? undefined : logs.push(previous!.parts.at(hit.log)) - 1,
      inputs: hit.inputs.map(sections.placeOf),
      others: hit.others.map(sections.placeOf),
    }))
    for (const [node, [{ owner }, { key, contribution, entry }, { inputs, outputs }]] of kept) {
      const own = observer.ofTask(owner)
      if (dropped.has(node) || own.seen.doubtful || (entry !== undefined && own.entry === undefined)) continue
      hits.push({
        node,
        key,
        contribution,
        ...(entry && {
          savedMs: entry.durationMs,
          entry: own.entry,
          log: logs.push(Format.encodeFrames(entry.log)) - 1,
        }),
        inputs: inputs.map(sections.placeOf),
        others: [...own.seen.toLogs(), ...outputs].map(sections.placeOf),
      })
    }
    const encode = (each: AccessLog | number): Uint8Array =>
      typeof each === "number" ? previous!.parts.at(each) : Section.encode(each)
    return { hits, sections: sections.values.map(encode), logs }
  }

  return {
    memo: {
      size: earlier.size,
      walkFiles,
      recall,
      isOpen: observer.isOpen,
      keep: (task, hit, walks) => {
        logRoom -= hit.entry?.log.reduce((size, { bytes }) => size + bytes.length, 0) ?? 0
        if (observer.isOpen() && logRoom >= 0) kept.set(task.index, [task, hit, walks])
      },
      close: () => {
        observer.close()
        previous?.checker.stopThread()
      },
    },
    wasRecalled: (node) => recalled.has(node),
    drop: (node) => void dropped.add(node),
    differ: () => kept.size > 0 || recalled.size !== earlier.size,
    count: () => recalled.size + kept.size,
    gather,
  }
}
