/** Ctrl-Z: suspends the tasks with this process, and resumes them with it. The terminal's signal does not reach them. */
import * as System from "./System.js"

export interface Hooks {
  /** The shell is about to get the terminal. */
  readonly before: () => void
  readonly after: () => void
}

const groups = new Set<number>()
const hooks = new Set<Hooks>()
let starting = 0
let postponed = false

export const include = (group: number): void => void groups.add(group)

export const exclude = (group: number): void => void groups.delete(group)

/** A process is on its way, and its group is not known yet. Gives the function to call once it is. */
export const postpone = (): (() => void) => {
  starting++
  return () => void (--starting === 0 && postponed && suspend())
}

/** Gives the function that ends it. */
export const around = (own: Hooks): (() => void) => {
  hooks.add(own)
  return () => hooks.delete(own)
}

/** The listener for SIGTSTP. It returns once this process goes on. */
export const suspend = (): void => {
  postponed = starting > 0
  // A script that listens too has its own plans, and the signal would not stop it.
  if (postponed || process.listenerCount("SIGTSTP") > 1) return
  // A group with no parent in its session is deaf to SIGTSTP.
  const stop = (group: number): boolean => System.signalTree(group, "SIGSTOP")
  const stopped = [...groups].filter(stop).flatMap((group) => [group, ...System.detachedGroups(group).filter(stop)])
  for (const { before } of hooks) before()
  process.off("SIGTSTP", suspend)
  // Unlike SIGSTOP, this does nothing where no shell could resume the process.
  process.kill(process.pid, "SIGTSTP")
  process.on("SIGTSTP", suspend)
  for (const group of stopped) System.signalTree(group, "SIGCONT")
  for (const { after } of hooks) after()
}
