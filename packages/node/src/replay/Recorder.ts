/** The engine's side of a replay: it observes one command line's run in a workspace, and leaves the record of it. */
import { ownerOf } from "@gantry/core/cache/CachedTask.js"
import { HitMemo } from "@gantry/core/cache/HitMemo.js"
import type { Observer as RunObserver, OutputStream } from "@gantry/core/events/RunEvent.js"
import type { RunRecord } from "@gantry/core/events/RunRecord.js"
import type { Plan } from "@gantry/core/plan/Plan.js"
import type { Platform } from "@gantry/core/services/Platform.js"
import { duration } from "@gantry/core/text/Format.js"
import type { Keep } from "@gantry/core/workspace/Model.js"
import * as Context from "effect/Context"
import * as Layer from "effect/Layer"
import { exercised } from "../Engines.js"
import * as NodeFiles from "../files/NodeFiles.js"
import { assemble } from "./Assembly.js"
import * as KeptHits from "./KeptHits.js"
import * as Observer from "./Observer.js"
import * as RecordFiles from "./RecordFiles.js"
import type { Handover, Previous } from "./Replay.js"
import * as Section from "./Section.js"
import * as Transcript from "./Transcript.js"

interface Writer {
  readonly write: (stream: OutputStream, data: Uint8Array | string) => void
}

interface Printing {
  /** What is written through the result is printed by a repeat. */
  readonly capture: <W extends Writer>(writer: W) => W
  /** The run does something that a repeat would not. Its turns are still kept. */
  readonly neverRepeat: () => void
}

export interface RecordedRun extends RunObserver, Printing {
  /** The observing platform, with the run's HitMemo. */
  readonly platform: (inner: Layer.Layer<Platform>) => Layer.Layer<Platform>
  /** Whether the node's turn is the last run's, with all that was written for it. */
  readonly wasRecalled: (node: number) => boolean
  /** The node's turn rests on this file too. */
  readonly noteFile: (node: number, path: string) => void
  /** The run's `record` is given if it ended with exit code 0. */
  readonly save: (record: RunRecord | undefined) => void
}

export interface Recorder extends Printing {
  /** The run rests on this file, which it reads past the services. */
  readonly noteFile: (path: string) => void
  readonly platform: (inner: Layer.Layer<Platform>) => Layer.Layer<Platform>
  /** For what reading the workspace gives. */
  readonly keep: Keep
  /** There is to be no record. */
  readonly abandon: () => void
  /** For a plan that is made, and is about to run once. */
  readonly follow: (plan: Plan) => RecordedRun | undefined
  /** For a dry run that has printed all it has, with this id in it, if any. */
  readonly saveDryRun: (root: string, id: string | undefined) => void
}

export const make = ({ name, previous }: Handover): Recorder => {
  const observer = Observer.make(NodeFiles.service)
  const transcript = Transcript.make()
  /** Each gives its value as JSON. */
  const kept = new Map<string, () => Uint8Array>()
  let repeatable = true
  let abandoned = false

  const sharedPlaces = Array.from({ length: previous?.header.shared ?? 0 }, (_, place) => place)
  /** The previous record, if all holds that its plan and its turns share. */
  const valid = (): Previous | undefined => {
    if (previous === undefined || sharedPlaces.every(previous.checker.holds)) return previous
    previous.checker.stopThread()
    return undefined
  }

  const printing: Printing = {
    capture: (writer) => ({
      ...writer,
      write: (stream, data) => {
        if (observer.isOpen()) transcript.add(stream, data)
        writer.write(stream, data)
      },
    }),
    neverRepeat: () => void (repeatable = false),
  }

  const platform: Recorder["platform"] = (inner) => (abandoned ? inner : Layer.map(inner, observer.observe))

  const keep: Keep = async (key, compute) => {
    const place = abandoned ? undefined : valid()?.header.kept[key]
    const part = place === undefined ? undefined : previous?.parts.at(place)
    if (part !== undefined) {
      kept.set(key, () => part)
      return JSON.parse(part.toString())
    }
    const value = await compute()
    kept.set(key, () => Buffer.from(JSON.stringify(value)))
    return value
  }

  const saveRun = (
    plan: Plan,
    hits: KeptHits.KeptHits,
    ended: { record: RunRecord; durationMs: number } | undefined,
  ): void => {
    const earlier = valid()
    const whole = repeatable && observer.isOpen() && hits.count() === plan.nodes.length ? ended : undefined
    if (earlier !== undefined && !hits.differ() && whole === undefined) return
    const gathered = hits.gather()
    const { shared } = observer
    // What was kept or recalled has not been read again.
    if (earlier !== undefined) for (const place of sharedPlaces) shared.include(Section.decode(earlier.parts.at(place)))
    if (shared.doubtful) return previous && RecordFiles.remove(previous.file)
    const output =
      whole && gathered.hits.length === plan.nodes.length
        ? transcript.finish("duration", duration(whole.durationMs))
        : undefined
    const bytes = assemble({
      ...gathered,
      root: plan.root,
      variables: [...(earlier?.header.variables ?? []), ...observer.variables],
      shared,
      kept: Array.from(kept, ([key, encode]) => [key, encode()]),
      repeat: output && whole && { output, runRecord: whole.record },
    })
    RecordFiles.write(RecordFiles.workspaceFolder(plan.root), name, bytes)
  }

  const follow = (plan: Plan): RecordedRun => {
    const hits = KeptHits.make(observer, valid(), NodeFiles.service)
    let warnings = 0
    let durationMs = 0
    exercised(hits.memo.size > 0 ? "recall" : "record")
    return {
      ...printing,
      platform: (inner) => Layer.map(platform(inner), Context.add(HitMemo, hits.memo)),
      wasRecalled: hits.wasRecalled,
      noteFile: (node, path) => {
        const owner = observer.isOpen() ? ownerOf(plan, plan.nodes[node]!) : undefined
        if (owner === undefined) hits.drop(node)
        else observer.ofTask(owner).seen.content(path)
      },
      notify: (event) => {
        if (event._tag === "RunFinished") durationMs = event.result.stats.durationMs
        if (event._tag !== "Warning") return
        warnings++
        const id = observer.isOpen() ? event.task?.id : undefined
        if (id !== undefined) hits.drop(plan.nodes.findIndex(({ task }) => task.id === id))
      },
      // Only the plan's own warnings follow from what was observed.
      save: (record) =>
        saveRun(plan, hits, record && warnings === plan.warnings.length ? { record, durationMs } : undefined),
    }
  }

  const saveDryRun: Recorder["saveDryRun"] = (root, id) => {
    const folder = RecordFiles.userFolder()
    const { shared } = observer
    const ofTasks = Array.from(observer.ofTasks(), ({ seen }) => seen)
    for (const seen of ofTasks) for (const log of seen.toLogs()) shared.include(log)
    const doubtful = observer.askedProcess() || [shared, ...ofTasks].some((seen) => seen.doubtful)
    if (abandoned || !repeatable || doubtful || folder === undefined) return
    const output = id === undefined ? transcript.frames() : transcript.finish("id", id)
    if (output === undefined) return
    RecordFiles.write(folder, name, assemble({ root, variables: [...observer.variables], shared, repeat: { output } }))
  }

  return {
    ...printing,
    noteFile: (path) => void (observer.isOpen() && observer.shared.content(path)),
    platform,
    keep,
    abandon: () => {
      abandoned = true
      observer.close()
      previous?.checker.stopThread()
    },
    follow: (plan) => (abandoned || observer.askedProcess() ? undefined : follow(plan)),
    saveDryRun,
  }
}
