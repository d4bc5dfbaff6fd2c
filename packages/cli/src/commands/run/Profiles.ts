/** `--profile` and `--anon-profile`: writes a finished run's traces. */
import type { RunRecord } from "@gantry/core/events/RunRecord.js"
import { trace } from "@gantry/core/render/Trace.js"
import { messageOf } from "@gantry/core/text/Text.js"
import { save } from "@gantry/node/pictures/Save.js"
import type { Terminal } from "../../terminal/Terminal.js"

export interface Profile {
  readonly file: string
  readonly anonymous: boolean
}

/** A file that cannot be written is a warning: the exit code stays the tasks'. */
export const write = (
  root: string,
  record: RunRecord,
  profiles: ReadonlyArray<Profile>,
  terminal: Pick<Terminal, "write">,
): void => {
  for (const { file, anonymous } of profiles) {
    try {
      terminal.write("stderr", `Wrote the profile to ${save(root, file, trace(record, anonymous))}\n`)
    } catch (thrown) {
      terminal.write("stderr", `gantry: warning: ${messageOf(thrown)}\n`)
    }
  }
}
