/** Reads the terminal's keys one by one, while this process is the shell's foreground job. */
import * as Suspension from "@gantry/node/process/Suspension.js"
import { jobState, windows } from "@gantry/node/process/System.js"

/** A shell sends no signal when it brings a running job to the foreground. */
const POLL_MS = 250

export interface Job {
  readonly enter: () => void
  readonly leave: () => void
}

/** Calls `enter` now and after each suspension, as soon as this process is in the foreground. Gives what ends it. */
export const inForeground = ({ enter, leave }: Job): (() => void) => {
  let timer: NodeJS.Timeout | undefined
  let entered = false
  const after = (): void => {
    entered = jobState() !== "background"
    if (entered) enter()
    else timer = setTimeout(after, POLL_MS).unref()
  }
  const before = (): void => {
    clearTimeout(timer)
    if (entered) leave()
    entered = false
  }
  const end = Suspension.around({ before, after })
  after()
  return () => {
    end()
    before()
  }
}

const ignore = (): void => {}

export interface Keyboard {
  /** Does what the terminal would have done for the key, were it not in raw mode: signals the whole job. */
  readonly signal: (signal: "SIGINT" | "SIGQUIT" | "SIGTSTP") => void
  readonly close: () => void
}

export const open = (onKeys: (text: string) => void, job?: Job): Keyboard => {
  const { stdin } = process
  const decoder = new TextDecoder()
  const onData = (data: Uint8Array | string): void =>
    onKeys(typeof data === "string" ? data : decoder.decode(data, { stream: true }))
  // After a hang-up, reading and changing the mode both fail.
  stdin.off("error", ignore).on("error", ignore)
  const take = (): (() => void) =>
    inForeground({
      enter: () => {
        stdin.setRawMode(true).on("data", onData).resume()
        job?.enter()
      },
      leave: () => {
        job?.leave()
        // A function task may be reading too.
        if (stdin.off("data", onData).listenerCount("data") === 0) stdin.setRawMode(false).pause()
      },
    })
  let release = take()
  return {
    signal: (signal) => {
      if (windows) return void (signal === "SIGINT" && process.emit(signal, signal))
      const target = jobState() === "foreground" ? 0 : process.pid
      if (signal !== "SIGTSTP") return void process.kill(target, signal)
      // The shell takes the terminal as soon as a parent such as npm has stopped, so it is given back first.
      release()
      process.kill(target, signal)
      const timer = setTimeout(() => (release = take()), POLL_MS)
      release = () => clearTimeout(timer)
    },
    close: () => release(),
  }
}
