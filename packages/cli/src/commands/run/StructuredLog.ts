/** Sends a run's records to stdout, for `--json`, and to a file, for `--log-file`. */
import type { Observer } from "@gantry/core/events/RunEvent.js"
import * as Paths from "@gantry/core/text/Paths.js"
import { messageOf, orElse } from "@gantry/core/text/Text.js"
import * as JsonArrayFile from "@gantry/node/logs/JsonArrayFile.js"
import { fromNative } from "@gantry/node/process/System.js"
import type { Display } from "../../terminal/Display.js"
import { warn } from "../../terminal/Print.js"
import { recorder } from "../../terminal/Records.js"

export const toStdout = (display: Display): Observer["notify"] =>
  recorder(display, (records) => display.terminal.write("stdout", `${records.join("\n")}\n`))

const placeOf = ({ terminal }: Display, root: string, asked: string): string => {
  const usual = Paths.child(root, `.turbo/logs/${Date.now()}.json`)
  if (asked === "true" || asked === "1") return usual
  const path = Paths.resolve(root, fromNative(asked))
  if (Paths.contains(root, path)) return path
  warn(terminal, `The log file ${path} would lie outside ${root}, so it is written to ${usual}.`)
  return usual
}

/** `asked` is a path from the root, or a word for yes. A file that cannot be written is one warning, and the run goes on. */
export const toFile = (display: Display, root: string, asked: string): Observer => {
  const path = placeOf(display, root, asked)
  let file: JsonArrayFile.JsonArrayFile | undefined
  const close = (): void => {
    orElse(() => file?.close(), undefined)
    file = undefined
  }
  const attempt = (write: () => void): void => {
    try {
      write()
    } catch (thrown) {
      close()
      warn(
        display.terminal,
        `The log file ${path} cannot be written: ${messageOf(thrown)}. The run goes on without it.`,
      )
    }
  }
  attempt(() => (file = JsonArrayFile.create(path)))
  const record = recorder(display, (records) => attempt(() => file?.add(records)))
  return {
    notify: (event) => {
      record(event)
      if (event._tag === "RunFinished") close()
    },
  }
}
