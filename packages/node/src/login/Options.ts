/** Puts the merged settings into the client's terms. */
import * as Redacted from "effect/Redacted"
import type { Options } from "../remote/Settings.js"
import { setting, teamOf } from "./Resolve.js"
import type { Source } from "./Sources.js"

export const optionsOf = (api: string, token: string, sources: ReadonlyArray<Source>): Options => {
  const [wait, upload] = [setting(sources, "timeout"), setting(sources, "uploadTimeout")].map(
    (seconds) => seconds && seconds * 1000,
  )
  return {
    api,
    token: Redacted.make(token),
    team: teamOf(sources),
    preflight: setting(sources, "preflight"),
    timeouts: { connect: wait, idle: wait, download: wait, upload, flush: upload },
  }
}
