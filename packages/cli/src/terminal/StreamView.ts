/** The stream on a terminal: each task has a pseudo-terminal, and one that may have the input gets the keys. */
import type { Plan, TaskRef } from "@gantry/core/plan/Plan.js"
import { hasTerminal, Spawner, type SpawnerService } from "@gantry/core/services/Spawner.js"
import { printable } from "@gantry/core/text/Printable.js"
import type { Options as TerminalOptions, Terminals } from "@gantry/node/process/PtySpawner.js"
import { windows } from "@gantry/node/process/System.js"
import * as Effect from "effect/Effect"
import * as Scope from "effect/Scope"
import { divert } from "./Console.js"
import * as Keyboard from "./Keyboard.js"
import { LiveArea } from "./LiveArea.js"
import { Progress } from "./Progress.js"
import { answersTo } from "./Queries.js"
import type { View, ViewOptions } from "./RunView.js"
import { styleOf } from "./Style.js"
import { TaskScreens } from "./TaskScreens.js"
import { Transcript } from "./tui/Transcript.js"

const SIGNAL_KEYS: Readonly<Record<string, "SIGINT" | "SIGQUIT" | "SIGTSTP">> = {
  "\x03": "SIGINT",
  "\x1c": "SIGQUIT",
  "\x1a": "SIGTSTP",
}

const WAITS =
  'seems to wait for an answer, but cannot get the keyboard. Set "interactive": true for it, or run with --ui=tui and type there.'

/** The ids of the tasks that have the runner's input. */
const withInput = ({ nodes }: Plan): ReadonlySet<string> =>
  new Set(
    nodes.flatMap(({ task, work }) =>
      work._tag === "Command" && (work.command.stdin === "inherit" || work.command.stdin === "terminal") ? task.id : [],
    ),
  )

const size = (): { columns: number; rows: number } => ({
  columns: process.stdout.columns || 80,
  rows: process.stdout.rows || 24,
})

export const make = (plan: Plan, options: ViewOptions): View => {
  let readers = withInput(plan)
  let terminals: Terminals | undefined
  let screens: TaskScreens | undefined
  let keyboard: Keyboard.Keyboard | undefined
  const takesKeys = ({ id }: TaskRef): boolean => readers.has(id) && process.stdin.isTTY
  const progress = new Progress(options, ({ id }) => readers.has(id))
  const area = new LiveArea(options.terminal, () => {
    const { rows = [], cursor } = screens?.content() ?? {}
    return { rows: progress.line === "" || cursor ? rows : [...rows, progress.line], cursor }
  })

  const onResize = (): void => terminals?.resize(size())
  let hideArea: (() => void) | undefined
  /** Not before there is something to show, since asking for the foreground may take a process. */
  const showArea = (): void => {
    hideArea ??= Keyboard.inForeground({
      enter: () => {
        area.show(true)
        onResize()
      },
      leave: () => {
        area.show(false)
        void area.flush()
      },
    })
    area.changed()
  }

  const onKeys = (text: string): void => {
    const signal = [...text].map((key) => SIGNAL_KEYS[key]).find(Boolean)
    if (signal !== undefined) return keyboard?.signal(signal)
    const listener = terminals?.listener
    // A function task that reads the input has asked for it last.
    if (listener !== undefined && process.stdin.listenerCount("data") === 1) terminals?.type(listener.id, text)
  }
  const takeKeys = (wanted: boolean): void => {
    if (wanted) return void (keyboard ??= Keyboard.open(onKeys))
    keyboard?.close()
    keyboard = undefined
  }
  const terminalOptions: TerminalOptions = {
    takesKeys: ({ task, role }) => hasTerminal(role) && takesKeys(task),
    separateErrors: !process.stderr.isTTY,
    marginOf: (task) => size().columns - (screens?.columnsOf(task) ?? size().columns),
    onChange: () => takeKeys(terminals?.listener !== undefined),
    onWaiting: ({ task }) => {
      const warning = styleOf(area, "stdout").yellow("warning:")
      if (!takesKeys(task)) area.write("stdout", `gantry: ${warning} ${printable(options.nameOf(task))} ${WAITS}\n`)
    },
  }

  /** A run that starts no process loads none of this. */
  const load = (piped: SpawnerService): Effect.Effect<SpawnerService, never, Scope.Scope> =>
    Effect.gen(function* () {
      const binding = yield* Effect.promise(async () => (await import("@gantry/node/process/Pty.js")).loadBinding())
      if (binding === undefined) return piped
      const { Terminals } = yield* Effect.promise(() => import("@gantry/node/process/PtySpawner.js"))
      const own = (terminals = new Terminals(binding, terminalOptions))
      own.resize(size())
      return yield* own.spawner
    })

  const open = (): (() => void) => {
    const restore = divert(area.write)
    const close = (): void => {
      process.off("exit", close).stdout.off("resize", onResize)
      takeKeys(false)
      restore()
      hideArea?.()
    }
    process.on("exit", close).stdout.on("resize", onResize)
    return close
  }
  const until = (begin: () => () => void): Effect.Effect<unknown, never, Scope.Scope> =>
    Effect.acquireRelease(Effect.sync(begin), (end) => Effect.sync(end))

  return {
    plan,
    replan: (next) => {
      readers = withInput(next)
      return next
    },
    terminal: area,
    reports: false,
    taskOutput: (outlet) =>
      (screens = new TaskScreens(area, outlet, { takesKeys, listener: () => terminals?.listener })),
    logFilter: windows ? undefined : () => new Transcript(),
    notify: (event) => {
      progress.notify(event)
      if (event._tag === "TaskStarted") showArea()
      if (event._tag !== "TaskOutput") return area.changed()
      const answers = terminals && event.source !== "cache" && !area.lent ? answersTo(event.bytes) : ""
      if (answers !== "") terminals?.type(event.task.id, answers)
    },
    start: (started) =>
      Effect.gen(function* () {
        yield* until(open)
        // Opened before the run, and so closed after it.
        const scope = yield* Effect.acquireRelease(Scope.make(), Scope.close)
        const loaded = yield* Effect.cached(Scope.extend(load(yield* Spawner), scope))
        const spawner: SpawnerService = { spawn: (request) => Effect.flatMap(loaded, ({ spawn }) => spawn(request)) }
        const run = yield* Effect.provideService(started, Spawner, spawner)
        yield* until(() => progress.start(run.recorded, showArea))
        return run
      }),
  }
}
