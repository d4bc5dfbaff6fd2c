/** Keeps a run going, and reruns what each burst of changes has outdated. While nothing changes, it only waits. */
import * as Clock from "effect/Clock"
import * as Effect from "effect/Effect"
import * as Either from "effect/Either"
import * as Option from "effect/Option"
import type * as Scope from "effect/Scope"
import { DEFAULT_DIRECTORY } from "../cache/Options.js"
import { PipelineError } from "../definition/PipelineError.js"
import type { Plan, TaskRef } from "../plan/Plan.js"
import { Mailbox } from "../run/Mailbox.js"
import * as Run from "../run/Run.js"
import type { Emit, RunEvent } from "../events/RunEvent.js"
import { Files } from "../services/Files.js"
import { Host, onMachineClock } from "../services/Host.js"
import type { Platform } from "../services/Platform.js"
import { Watcher, type Watching } from "../services/Watcher.js"
import * as Paths from "../text/Paths.js"
import { messageOf } from "../text/Text.js"
import { WatchedFiles, isFolder } from "./WatchedFiles.js"
import { InputTracker, type Outdated } from "./InputTracker.js"
import * as InstallWait from "./InstallWait.js"
import * as NeededFolders from "./NeededFolders.js"
import { isUnwatched } from "./Snapshot.js"
import type { Source } from "./Source.js"
import * as StaleServices from "./StaleServices.js"

/** A burst ends after this much quiet: longer once it has many paths, which a system may report in batches. */
const QUIET_MS = 25
const QUIET_AFTER_MANY_MS = 120
const MANY = 8
/** Something that writes without end must not hold up an edit for ever. */
const LONGEST_BURST_MS = 1000
/** Saving memos takes a moment, which should not come between two quick edits. */
const TIDY_AFTER_MS = 3000

/** Starts a run that lasts until it is cancelled or its Scope closes. */
export const start = (
  first: Plan,
  options: Run.Options,
  source?: Source,
): Effect.Effect<Run.Run, never, Platform | Watcher | Scope.Scope> =>
  Effect.gen(function* () {
    const files = yield* Files
    const watcher = yield* Watcher
    const store = Paths.resolve(first.root, options.cache?.directory ?? DEFAULT_DIRECTORY)
    const changed = new Set<string>()
    const wakes = new Mailbox<void>()
    const wake = (): void => wakes.offer()
    const idles = new Mailbox<void>()
    const subscribed = new Map<string, Watching | void>()
    const needed = NeededFolders.make(files, first.root, (yield* Host).env)
    const stale = StaleServices.make()
    const install = InstallWait.make(files, first.root, wake)
    let watched = new WatchedFiles(first, files)
    let arrivals = 0
    let kept: ReadonlySet<string> = new Set()
    let plan = first
    let tracker: InputTracker | undefined
    let emit: Emit = () => {}

    const subscribe = (folder: string, deep: boolean): Effect.Effect<void, Error, Scope.Scope> => {
      if (subscribed.has(`${deep} ${folder}`)) return Effect.void
      const onChange = (path: string): void => {
        if (Paths.contains(store, path) || isUnwatched(Paths.relative(folder, path))) return
        arrivals++
        if (changed.size === 0) wake()
        changed.add(path)
      }
      const needs = (below: string): boolean =>
        !Paths.contains(store, below) && (needed.has(below, watched) || (source?.concerns(below, plan) ?? false))
      let warned = false
      const onError = ({ message }: Error): void => {
        if (!warned) emit({ _tag: "Warning", message: `Changes in ${folder} may go unnoticed: ${message}` })
        warned = true
      }
      return Effect.mapBoth(watcher.subscribe({ folder, deep, onChange, needs, onError }), {
        onSuccess: (watching) => void subscribed.set(`${deep} ${folder}`, watching),
        onFailure: ({ message }) => new Error(`${folder} cannot be watched: ${message}`),
      })
    }
    const subscribeOutside = (of: WatchedFiles): Effect.Effect<void, Error, Scope.Scope> =>
      Effect.forEach(of.outside(), (path) => {
        if (isFolder(files, path)) return subscribe(path, true)
        return isFolder(files, Paths.parent(path)) ? subscribe(Paths.parent(path), false) : Effect.void
      })

    const watching = yield* Effect.either(Effect.zipRight(subscribe(first.root, true), subscribeOutside(watched)))
    const notify = (event: RunEvent): void => {
      if (event._tag === "RunIdle") idles.offer()
      tracker?.notify(event)
      stale.notify(event)
      if (event._tag === "RunStarted") kept = new Set(event.kept)
    }
    const nameStale = (outdated: Iterable<number>): void => {
      for (const task of stale.after(plan, outdated)) emit({ _tag: "Warning", task, message: StaleServices.STAYS_UP })
    }
    const run = yield* Run.start(install.observing(first), {
      ...options,
      observers: [...options.observers, { notify }],
      refusal: Either.isLeft(watching) ? new PipelineError(watching.left.message, "invalid-task") : options.refusal,
      lasting: (context) => {
        emit = context.emit
        const warn = (message: string, task: TaskRef): void => emit({ _tag: "Warning", task, message })
        const { scanner, inputCommands } = context.cache
        const own = (tracker = new InputTracker(context.plan, scanner, inputCommands, { warn, wake }))
        return (node) => own.onTurn(node)
      },
    })

    /** Ends with no paths if something is due before any change comes. */
    const burst = Effect.gen(function* () {
      const wait = Math.min(tracker?.nextDue() ?? Infinity, install.nextDue()) - (yield* Clock.currentTimeMillis)
      if (wait > 0) yield* wait === Infinity ? wakes.takeAll : Effect.timeoutOption(wakes.takeAll, Math.ceil(wait))
      for (let waited = 0, heard = -1; changed.size > 0 && heard !== arrivals && waited < LONGEST_BURST_MS;) {
        const quiet = changed.size < MANY ? QUIET_MS : QUIET_AFTER_MANY_MS
        heard = arrivals
        waited += quiet
        yield* Effect.sleep(quiet)
      }
      const paths = [...changed]
      changed.clear()
      return paths
    })

    /** Gives nothing if the plan would be the same, or cannot be made. */
    const planAnew = Effect.gen(function* () {
      const next = source && (yield* source.replan(plan))
      if (next === undefined) return undefined
      const nextWatched = new WatchedFiles(next, files)
      yield* subscribeOutside(nextWatched)
      watched = nextWatched
      return next
    }).pipe(
      Effect.catchAllDefect((defect) => Effect.fail(new Error(messageOf(defect)))),
      Effect.catchAll(({ message }) => {
        emit({ _tag: "Warning", message: `${message}\nThe last plan stays until that is fixed.` })
        return Effect.succeed(undefined)
      }),
    )

    /** Whether the run has started over, which looks at every file afresh. After an install it does so with any plan. */
    const replan = (paths: ReadonlyArray<string>): Effect.Effect<boolean, never, Scope.Scope> =>
      Effect.gen(function* () {
        const causes = paths
          .filter((path) => source?.concerns(path, plan))
          .map((path) => Paths.relative(plan.root, path))
        const installed = yield* install.hasEnded(plan, yield* Clock.currentTimeMillis)
        if (installed) causes.push("node_modules")
        if (causes.length === 0) return false
        const next = (yield* planAnew) ?? (installed ? plan : undefined)
        yield* install.check(next ?? plan)
        if (next === undefined) return false
        emit({ _tag: "FilesChanged", paths: causes, replanned: true })
        yield* run.replan(install.observing((plan = next)))
        nameStale(next.nodes.flatMap(({ task }, index) => (kept.has(task.id) ? index : [])))
        return true
      })

    const rerun = ({ nodes, forced, paths }: Outdated): void => {
      if (nodes.length === 0) return
      emit({ _tag: "FilesChanged", paths, replanned: false })
      nameStale(nodes)
      run.rerun(nodes)
      for (const node of forced) run.restart(node)
    }
    const react = Effect.gen(function* () {
      const paths = yield* burst
      const replanned = yield* replan(paths)
      if (!replanned && tracker !== undefined) rerun(yield* tracker.outdated(paths))
      if (!replanned && paths.length === 0) return
      // Any burst may have changed what git ignores or tracks, or what the tasks read.
      needed.recheck()
      for (const watching of subscribed.values()) watching?.refresh?.()
    })
    const tidy = Effect.gen(function* () {
      yield* idles.takeAll
      while (Option.isSome(yield* Effect.timeoutOption(idles.takeAll, TIDY_AFTER_MS)));
      yield* run.tidy
    })
    const fail = (defect: unknown): Effect.Effect<void> =>
      Effect.sync(() =>
        run.cancel(new PipelineError(`Watching failed: ${messageOf(defect)}`, "invalid-task", undefined, { defect })),
      )
    const host = yield* Host
    for (const loop of [Effect.zipRight(install.check(first), Effect.forever(react)), Effect.forever(tidy)])
      yield* Effect.forkScoped(Effect.interruptible(Effect.catchAllDefect(onMachineClock(host, loop), fail)))
    return run
  })
