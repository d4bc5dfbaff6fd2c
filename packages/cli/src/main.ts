/** The CLI's entry: runs one command line, reports what it throws, and ends the process once all output has left. */
import { printableLines } from "@gantry/core/text/Printable.js"
import { messageOf } from "@gantry/core/text/Text.js"
import { isUserError } from "@gantry/core/text/UserError.js"
import * as Recorder from "@gantry/node/replay/Recorder.js"
import type { Handover } from "@gantry/node/replay/Replay.js"
import type * as RunPipeline from "./commands/code/RunPipeline.js"
import { dispatch } from "./commands/Dispatch.js"
import { subcommands } from "./commands/Registry.js"
import type * as Work from "./commands/worker/Work.js"
import { styleOf } from "./terminal/Style.js"
import * as Terminal from "./terminal/Terminal.js"

/** `dist` is the folder of the bin. Without a `handover`, the run leaves no replay record. */
export const main = async (args: ReadonlyArray<string>, dist: string, handover?: Handover): Promise<never> => {
  const terminal = Terminal.open()
  const replay = handover && Recorder.make(handover)
  const code = await dispatch(args, { terminal, dist, replay }, subcommands).catch((thrown: unknown) => {
    const text = isUserError(thrown) ? thrown.message : (thrown instanceof Error && thrown.stack) || messageOf(thrown)
    terminal.write("stderr", `${styleOf(terminal, "stderr").red("gantry:")} ${printableLines(text)}\n`)
    return 1
  })
  await terminal.flush()
  // A config may have left a timer or a socket open.
  return process.exit(code)
}

/** Where the bundle hands a loaded config that holds Effects to the unbundled build of this file. */
export const runPipeline: typeof RunPipeline.runPipeline = async (...args) =>
  (await import("./commands/code/RunPipeline.js")).runPipeline(...args)

export const work: typeof Work.work = async (...args) => (await import("./commands/worker/Work.js")).work(...args)
