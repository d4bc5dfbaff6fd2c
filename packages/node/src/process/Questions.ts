/** Notices that a process on a pseudo-terminal has fallen silent, and seems to wait for an answer. */
import { stripEscapes } from "@gantry/core/text/Text.js"
import * as System from "./System.js"

const QUIET_MS = 1500
const LAST_LOOK_MS = 60_000
const KEPT_CHARACTERS = 1024

/** As in "Password: ", "Sure? (y/n) " and "? Pick one". */
const QUESTION = /[:>] ?$|\?(?:\s|$)|\[y\/n\]|\(y\/n\)/i

export interface Questions {
  readonly heard: (bytes: Buffer) => void
  /** When it last wrote, if it left that line unfinished. */
  readonly openSince: () => number | undefined
  readonly end: () => void
}

/** `onWaiting` is called at most once. */
export const watch = (group: number, onWaiting: (() => void) | undefined): Questions => {
  let line = ""
  let heardAt = 0
  let timer: NodeJS.Timeout | undefined
  const text = (): string => stripEscapes(line).split("\r").at(-1) ?? ""
  const end = (): void => {
    clearTimeout(timer)
    onWaiting = undefined
  }
  /** A program may open its terminal without a word, so silence is looked into again, ever more rarely. */
  const lookAfter = (millis: number): void => {
    clearTimeout(timer)
    if (onWaiting === undefined || millis > LAST_LOOK_MS) return
    timer = setTimeout(() => {
      if (!QUESTION.test(text()) && !System.opensTerminal(group)) return lookAfter(millis * 2)
      onWaiting?.()
      end()
    }, millis).unref()
  }
  lookAfter(QUIET_MS)
  return {
    heard: (bytes) => {
      line = (line + bytes.subarray(-KEPT_CHARACTERS).toString("latin1")).slice(-KEPT_CHARACTERS)
      line = line.slice(line.lastIndexOf("\n") + 1)
      heardAt = performance.now()
      lookAfter(QUIET_MS)
    },
    openSince: () => (text() === "" ? undefined : heardAt),
    end,
  }
}
