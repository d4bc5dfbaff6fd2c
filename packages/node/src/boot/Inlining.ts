/**
 * A large run has hundreds of warm functions and no hot one. V8 compiles each with all that it calls, which keeps a second
 * core busy and gains next to nothing. A bin cannot pass flags to Node, so this one is set while it runs.
 */
import type { Observer } from "@gantry/core/events/RunEvent.js"

/** The last version that the flag was tried on. V8 complains on stderr of one that it does not know. */
const NEWEST_V8 = 13

/** With a changed flag V8 refuses every code cache, also Node's own, so it waits until modules are loaded and threads are up. */
const TURNS = 300
const COMMANDS = 15

/** Turns inlining off once the run has proved large, and on again at its end, when the bundle's code cache is written. */
export const withoutInlining = (): Observer => {
  let [turns, commands, off] = [0, 0, false]
  const turn = (on: boolean): void => {
    if (on !== off || !(Number.parseInt(process.versions.v8) <= NEWEST_V8)) return
    off = !on
    process.getBuiltinModule("node:v8").setFlagsFromString(on ? "--turbo-inlining" : "--no-turbo-inlining")
  }
  return {
    notify: ({ _tag }) => {
      if ((_tag === "TaskQueued" && ++turns === TURNS) || (_tag === "TaskStarted" && ++commands === COMMANDS))
        turn(false)
      else if (_tag === "RunFinished") turn(true)
    },
  }
}
