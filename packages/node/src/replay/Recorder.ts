/** The engine's side of a replay: it observes one command line's run in a workspace, and leaves the record of it. */
import { ownerOf } from "@gantry/core/cache/CachedTask.js"
import { HitMemo } from "@gantry/core/cache/HitMemo.js"
import type { Observer as RunObserver, OutputStream } from "@gantry/core/events/RunEvent.js"
import type { RunRecord } from "@gantry/core/events/RunRecord.js"
import type { Plan } from "@gantry/core/plan/Plan.js"
import type { Platform } from "@gantry/core/services/Platform.js"
import { duration } from "@gantry/core/text/Format.js"
import * as Context from "effect/Context"
import * as Layer from "effect/Layer"
import * as NodeFiles from "../files/NodeFiles.js"
import * as Format from "./Format.js"
import * as Hits from "./Hits.js"
import * as Observer from "./Observer.js"
import * as RecordFiles from "./RecordFiles.js"
import type { Handover } from "./Replay.js"
import * as Section from "./Section.js"
import * as Transcript from "./Transcript.js"

const PATHS_PER_SECTION = 1_000

/** Gantry's own settings and the terminal's, which the CLI may read past the Host. */
const ALWAYS_READ = /^(GANTRY_|TURBO_|(FORCE_COLOR|NO_COLOR|TERM|CI)$)/i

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
  /** There is to be no record. */
  readonly abandon: () => void
  /** For a plan that is made, and is about to run once. */
  readonly follow: (plan: Plan) => RecordedRun | undefined
  /** For a dry run that has printed all it has, with this id in it, if any. */
  readonly saveDryRun: (root: string, id: string | undefined) => void
}

/** As JSON, without the times that a repeat sets. Its tasks take none. */
const repeated = ({ version, modes, status, cacheDirectory, notes, tasks }: RunRecord): Buffer => {
  const atOnce = (time: number | undefined): number | undefined => time && 0
  const instant = tasks.map((task) => ({
    ...task,
    queued: atOnce(task.queued),
    checked: atOnce(task.checked),
    ended: atOnce(task.ended),
  }))
  return Buffer.from(JSON.stringify({ version, modes, status, cacheDirectory, notes, tasks: instant }))
}

export const make = ({ name, previous }: Handover): Recorder => {
  const observer = Observer.make(NodeFiles.service)
  const transcript = Transcript.make()
  let repeatable = true
  let abandoned = false

  const write = (
    folder: string,
    root: string,
    variablesBefore: ReadonlyArray<string>,
    { hits, sections, logs }: Hits.Gathered,
    repeat: { readonly output: ReadonlyArray<Format.Frame>; readonly runRecord?: Buffer } | undefined,
  ): void => {
    const shared = observer.shared.toLogs(PATHS_PER_SECTION).map(Section.encode)
    const parts: Array<Uint8Array> = [...shared, ...sections]
    const count = parts.length
    const paths = parts.reduce((sum, section) => sum + Section.pathsIn(section), 0)
    const always = Object.keys(process.env).filter((each) => ALWAYS_READ.test(each))
    const variables = [...new Set([...always, ...variablesBefore, ...observer.variables])]
    const add = (part: Uint8Array): number => parts.push(part) - 1
    const moved = (places: ReadonlyArray<number>): Array<number> => places.map((place) => place + shared.length)
    const header: Format.Header = {
      variables,
      environment: Format.digestOfVariables(variables),
      root,
      sections: count,
      shared: shared.length,
      paths,
      hits: hits.map((hit) => ({
        ...hit,
        log: hit.log === undefined ? undefined : add(logs[hit.log]!),
        inputs: moved(hit.inputs),
        others: moved(hit.others),
      })),
      repeat: repeat && {
        output: add(Format.encodeFrames(repeat.output)),
        runRecord: repeat.runRecord && add(repeat.runRecord),
      },
    }
    RecordFiles.write(folder, name, Format.encode(header, parts))
  }

  const platform: Recorder["platform"] = (inner) => (abandoned ? inner : Layer.map(inner, observer.observe))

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

  const follow = (plan: Plan): RecordedRun => {
    const places = Array.from({ length: previous?.header.shared ?? 0 }, (_, place) => place)
    const valid = previous !== undefined && places.every(previous.checker.holds) ? previous : undefined
    if (valid === undefined) previous?.checker.stopThread()
    const hits = Hits.make(observer, valid, NodeFiles.service)
    let warnings = 0
    let durationMs = 0

    const save: RecordedRun["save"] = (record) => {
      const whole = repeatable && record !== undefined && observer.isOpen() && warnings === plan.warnings.length
      if (valid !== undefined && !hits.differ() && !whole) return
      const gathered = hits.gather()
      if (gathered.hits.length === 0 || observer.shared.doubtful) return previous && RecordFiles.remove(previous.file)
      // The recalled turns have not read again what all turns share, such as git's rules.
      for (const place of valid ? places : []) observer.shared.include(Section.decode(valid!.parts.at(place)))
      const output =
        whole && gathered.hits.length === plan.nodes.length
          ? transcript.finish("duration", duration(durationMs))
          : undefined
      const repeat = output && record && { output, runRecord: repeated(record) }
      write(RecordFiles.workspaceFolder(plan.root), plan.root, valid?.header.variables ?? [], gathered, repeat)
    }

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
        if (event.task !== undefined) hits.drop(plan.nodes.findIndex(({ task }) => task.id === event.task?.id))
      },
      save,
    }
  }

  return {
    noteFile: (path) => void (observer.isOpen() && observer.shared.content(path)),
    platform,
    ...printing,
    abandon: () => {
      abandoned = true
      observer.close()
      previous?.checker.stopThread()
    },
    follow: (plan) => (abandoned || observer.askedProcess() ? undefined : follow(plan)),
    saveDryRun: (root, id) => {
      const folder = RecordFiles.userFolder()
      const ofTasks = Array.from(observer.ofTasks(), ({ seen }) => seen)
      const doubtful = observer.askedProcess() || [observer.shared, ...ofTasks].some((seen) => seen.doubtful)
      if (abandoned || !repeatable || doubtful || folder === undefined) return
      for (const seen of ofTasks) for (const log of seen.toLogs()) observer.shared.include(log)
      const output = id === undefined ? transcript.frames() : transcript.finish("id", id)
      if (output !== undefined) write(folder, root, [], { hits: [], sections: [], logs: [] }, { output })
    },
  }
}
