/**
 * Files that the run's own commands create among the sources, such as a bundler's temporary copy of its config. A
 * checkout in which those commands hit would not have them, so they stay out of the keys of the tasks that follow.
 */
import type { Scanner } from "../files/Scanner.js"
import type { FoundFile } from "../files/Walk.js"
import type { Plan } from "../plan/Plan.js"
import * as Paths from "../text/Paths.js"
import type { CachedTask } from "./CachedTask.js"
import { type Fingerprint, sourcesOf } from "./Fingerprint.js"
import type { Omission } from "./InputReader.js"
import type { OutputClaims } from "./OutputClaims.js"
import type { Timeline } from "./Timeline.js"

export interface StrayFiles {
  /** What the task's key leaves out, if its turn is now. */
  readonly omissionFor: (task: CachedTask) => Omission | undefined
  /** These came among the task's inputs while its command ran, and no person is suspected. */
  readonly note: (task: CachedTask, inputs: Fingerprint, created: ReadonlyArray<string>) => void
  readonly has: (path: string) => boolean
  /** Whether the file has come during the run, so that it was never an input if it goes again. */
  readonly cameDuringRun: (file: FoundFile) => boolean
}

export interface Needs {
  readonly plan: Plan
  readonly scanner: Scanner
  readonly timeline: Timeline
  readonly claims: OutputClaims
  /** In a watch, every file counts: an edit that a key left out would cause no rerun. */
  readonly watching: boolean
}

export const make = ({ plan, scanner, timeline, claims, watching }: Needs): StrayFiles => {
  /** With the content that their command left. */
  const strays = new Map<string, string>()
  const cameDuringRun = (file: FoundFile): boolean =>
    !watching &&
    timeline.isNew(file) &&
    !scanner.isReplacement(file) &&
    scanner.gitStatus(file.path) !== "tracked" &&
    !claims.isOutput(file.path)
  return {
    cameDuringRun,
    has: (path) => strays.has(path),
    omissionFor: ({ index, spec }) => {
      const since = watching ? undefined : timeline.firstCommandAt()
      const omits = (file: FoundFile): boolean =>
        // A chained key holds the key of a dependency that made the file, and so need not hold the file.
        (spec.chained && strays.get(file.path) === file.content) ||
        (cameDuringRun(file) && timeline.fromUnorderedCommand(index, file))
      return since === undefined ? undefined : { since, omits }
    },
    note: ({ index, spec }, inputs, created) => {
      if (created.length === 0 || !spec.enabled) return
      // What an uncached command makes may differ every time, so it has to count.
      const uncached = timeline.overlapping(index).flatMap((other) => {
        const { cache, work } = plan.nodes[other]!
        return work._tag === "Command" && !cache?.enabled ? work.command.cwd : []
      })
      const paths = new Set(created)
      for (const file of sourcesOf(inputs).filter(({ path }) => paths.has(path)))
        if (cameDuringRun(file) && !uncached.some((cwd) => Paths.contains(cwd, file.folder)))
          strays.set(file.path, file.content)
    },
  }
}
