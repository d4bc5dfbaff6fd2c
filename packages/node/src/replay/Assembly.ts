/** Puts what a run has gathered together as the bytes of a record. */
import type { RunRecord } from "@gantry/core/events/RunRecord.js"
import * as Format from "./Format.js"
import type { Gathered } from "./KeptHits.js"
import type { Observations } from "./Observations.js"
import * as Section from "./Section.js"

const PATHS_PER_SECTION = 1_000

/** Gantry's own settings and the terminal's, which the CLI may read past the Host. */
const ALWAYS_READ = /^(GANTRY_|TURBO_|(FORCE_COLOR|NO_COLOR|TERM|CI)$)/i

export interface Contents extends Partial<Gathered> {
  readonly root: string
  readonly variables: ReadonlyArray<string>
  readonly shared: Observations
  /** As JSON. */
  readonly kept?: ReadonlyArray<readonly [name: string, value: Uint8Array]>
  readonly repeat: { readonly output: ReadonlyArray<Format.Frame>; readonly runRecord?: RunRecord } | undefined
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

export const assemble = (contents: Contents): Buffer => {
  const { root, hits = [], sections = [], logs = [], kept = [], repeat } = contents
  const shared = contents.shared.toLogs(PATHS_PER_SECTION).map(Section.encode)
  const parts: Array<Uint8Array> = [...shared, ...sections]
  const always = Object.keys(process.env).filter((name) => ALWAYS_READ.test(name))
  const variables = [...new Set([...always, ...contents.variables])]
  const add = (part: Uint8Array): number => parts.push(part) - 1
  const moved = (places: ReadonlyArray<number>): Array<number> => places.map((place) => place + shared.length)
  const header: Format.Header = {
    variables,
    environment: Format.digestOfVariables(variables),
    root,
    sections: parts.length,
    shared: shared.length,
    paths: parts.reduce((sum, section) => sum + Section.pathsIn(section), 0),
    kept: Object.fromEntries(kept.map(([name, value]) => [name, add(value)])),
    hits: hits.map((hit) => ({
      ...hit,
      log: hit.log === undefined ? undefined : add(logs[hit.log]!),
      inputs: moved(hit.inputs),
      others: moved(hit.others),
    })),
    repeat: repeat && {
      output: add(Format.encodeFrames(repeat.output)),
      runRecord: repeat.runRecord && add(repeated(repeat.runRecord)),
    },
  }
  return Format.encode(header, parts)
}
