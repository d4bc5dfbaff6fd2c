/** Chooses what a run on a terminal shows: the terminal UI, or the stream with a live line. A piped run never loads this. */
import { PipelineError } from "@gantry/core/definition/PipelineError.js"
import type { Plan } from "@gantry/core/plan/Plan.js"
import { hasTerminal, Spawner } from "@gantry/core/services/Spawner.js"
import * as Settings from "@gantry/core/workspace/Settings.js"
import { bundled, exercised, importBeside } from "@gantry/node/Engines.js"
import * as NodeHost from "@gantry/node/NodeHost.js"
import { listen } from "@gantry/node/process/Signals.js"
import * as Effect from "effect/Effect"
import { UIS } from "../flags/LogFlags.js"
import * as Keyboard from "./Keyboard.js"
import type { View, ViewOptions } from "./RunView.js"
import * as StreamView from "./StreamView.js"
import type * as Tui from "./tui/App.js"

export type { ViewOptions }

const tui = async (plan: Plan, options: ViewOptions): Promise<View> => {
  const [{ App, Transcript }, binding, { Terminals }] = await Promise.all([
    // The unbundled build of this file is among the chunks.
    importBeside<typeof Tui>(bundled ? "./tui.js" : "../../tui.js"),
    import("@gantry/node/process/Pty.js").then((pty) => pty.loadBinding()),
    import("@gantry/node/process/PtySpawner.js"),
  ])
  const terminals = new Terminals(binding, {
    takesKeys: ({ role }) => hasTerminal(role),
    onWaiting: ({ task }) => app.waits(task.id),
  })
  const app: Tui.App = new App(options, terminals, {
    openKeyboard: Keyboard.open,
    quit: (key) => {
      // The first reason stands. The signal gives the exit code, and the second time it ends the grace periods.
      if (key === "q") app.handle?.cancel(new PipelineError("Quit by the user", "process-terminated"))
      process.emit("SIGINT", "SIGINT")
    },
  })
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
  return (ui === "tui" || ui === true) && process.stdin.isTTY && !idle
    ? tui(plan, options)
    : StreamView.make(plan, options)
}
