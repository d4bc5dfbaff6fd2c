/** Chooses what a run on a terminal shows: the terminal UI, or the stream with a live line. A piped run never loads this. */
import type { LogFilter } from "@gantry/core/cache/Options.js"
import type { Observer } from "@gantry/core/events/RunEvent.js"
import type { Plan } from "@gantry/core/plan/Plan.js"
import type * as Run from "@gantry/core/run/Run.js"
import { Spawner } from "@gantry/core/services/Spawner.js"
import * as Settings from "@gantry/core/workspace/Settings.js"
import { bundled, exercised, importBeside } from "@gantry/node/Engines.js"
import * as NodeHost from "@gantry/node/NodeHost.js"
import { listen } from "@gantry/node/process/Signals.js"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { UIS } from "../flags/LogFlags.js"
import type { Display } from "./Display.js"
import { Progress } from "./Progress.js"
import type * as Tui from "./tui/App.js"

export interface ViewOptions extends Display, Pick<Run.Options, "maxConcurrency"> {
  /** From the flag, and from the config. */
  readonly ui?: string | undefined
  readonly configuredUi?: string | undefined
}

export interface View {
  /** To be run in place of the plan that was given. */
  readonly plan: Plan
  /** The same for each later plan of a watch. */
  readonly replan: (plan: Plan) => Plan
  /** All that is printed during the run goes through this. */
  readonly terminal: Display["terminal"]
  /** Whether `notify` takes the place of the stream's reporter. */
  readonly reports: boolean
  readonly notify: Observer["notify"]
  readonly logFilter?: (() => LogFilter) | undefined
  /** Goes around the start of the run. */
  readonly start: <R>(run: Effect.Effect<Run.Run, never, R>) => Effect.Effect<Run.Run, never, R | Scope.Scope>
}

const progress = (plan: Plan, options: ViewOptions): View => {
  const line = new Progress(options, plan)
  return {
    plan,
    replan: (next) => next,
    terminal: line,
    reports: false,
    notify: (event) => line.notify(event),
    start: (started) =>
      Effect.tap(started, (run) =>
        Effect.acquireRelease(
          Effect.sync(() => line.start(run.recorded)),
          (end) => Effect.sync(end),
        ),
      ),
  }
}

const tui = async (plan: Plan, options: ViewOptions): Promise<View> => {
  const [{ App, Transcript }, binding, { Terminals }] = await Promise.all([
    // The unbundled build of this file is among the chunks.
    importBeside<typeof Tui>(bundled ? "./tui.js" : "../../tui.js"),
    import("@gantry/node/process/Pty.js").then((pty) => pty.loadBinding()),
    import("@gantry/node/process/PtySpawner.js"),
  ])
  const terminals = new Terminals(binding)
  const app = new App(options, terminals)
  return {
    plan: app.attribute(plan),
    replan: (next) => app.attribute(next),
    terminal: { ...options.terminal, write: (_, data) => app.print(data) },
    reports: true,
    notify: app.notify,
    logFilter: binding && (() => new Transcript()),
    start: (started) =>
      Effect.gen(function* () {
        // A signal that nobody hears would end the process with the screen still taken.
        yield* listen(() => {})
        // Opened first and so closed last: the screen stays until every process is gone.
        yield* Effect.acquireRelease(
          Effect.sync(() => app.open()),
          () => Effect.promise(() => app.close()),
        )
        return (app.handle = yield* Effect.provideServiceEffect(started, Spawner, terminals.spawner))
      }),
  }
}

/** The flag wins over the variables, and they over the config. */
export const openView = async (plan: Plan, options: ViewOptions): Promise<View | undefined> => {
  const env = NodeHost.service.env()
  if (env["TERM"] === "dumb" || !["", "0", "false"].includes(env["CI"]?.toLowerCase() ?? "")) return undefined
  const form = {
    expected: "tui or stream",
    parse: (text: string) => UIS.find((ui) => ui === text) ?? Settings.truth.parse(text),
  }
  const ui = options.ui ?? Settings.variable(env, "UI", form) ?? options.configuredUi
  const idle = plan.nodes.every(({ work }) => work._tag !== "Command")
  exercised("terminal")
  return (ui === "tui" || ui === true) && process.stdin.isTTY && !idle ? tui(plan, options) : progress(plan, options)
}
