/**
 * Ends the tasks' process groups if Gantry dies without doing so. It is a shell in a session of its own that keeps a
 * list of groups from its input; the input ends when Gantry does, however that happens. Windows needs none: there
 * each task has a job object that ends with Gantry.
 */
import * as Effect from "effect/Effect"
import type { ChildProcess } from "node:child_process"
import * as Suspension from "./Suspension.js"
import { hasProc, windows } from "./System.js"

const SCRIPT = `
trap '' INT TERM HUP QUIT
groups=' '
while read -r change id; do
  case $change in
    +) groups="$groups$id " ;;
    -) case $groups in *" $id "*) groups="\${groups%% $id *} \${groups#* $id }" ;; esac ;;
  esac
done
# Prints each process with its parent and its group.
processes() {
  [ "$1" = proc ] || exec ps -A -o pid= -o ppid= -o pgid=
  for file in /proc/[0-9]*/stat; do
    read -r line < "$file" || continue
    set -- \${line##*) }
    echo "\${line%% *} $2 $3"
  done
}
[ "$groups" = ' ' ] && exit 0
# Add the groups that descendants have made for themselves.
table=$(processes "$1")
family=' '
known=' ' seen=' '
while [ "$known" != "$groups" ] || [ "$seen" != "$family" ]; do
  known=$groups seen=$family
  set -- $table
  while [ $# -ge 3 ]; do
    id=$1 parent=$2 group=$3
    shift 3
    case $family in *" $id "*) continue ;; esac
    case $groups in
      *" $group "*) family="$family$id " ;;
      *) case $family in *" $parent "*) [ "$id" = "$group" ] && groups="$groups$id " ;; esac ;;
    esac
  done
done
signal() {
  reached=1
  for id in $groups; do kill -s "$1" -- "-$id" 2>/dev/null && reached=0; done
  return $reached
}
signal TERM || exit 0
signal CONT
for tenth in 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15; do
  sleep 0.1 || sleep 1
  signal 0 || exit 0
done
signal KILL
`

/** Each write wakes the shell, so those of a busy run are gathered. No id comes round again that soon. */
const FORGET_AFTER_MS = 100

export class Watchdog {
  private child: ChildProcess | undefined
  private gone: Promise<void> = Promise.resolve()
  private forgotten = ""
  private timer: NodeJS.Timeout | undefined

  /** Called before a task's process is started, so that no time passes between its start and `watch`. */
  prepare(): void {
    if (windows || this.child !== undefined) return
    const { spawn } = process.getBuiltinModule("node:child_process")
    const env = { PATH: `/usr/bin:/bin:${process.env["PATH"] ?? ""}` }
    const child = spawn("/bin/sh", ["-c", SCRIPT, "gantry-watchdog", hasProc() ? "proc" : "ps"], {
      cwd: "/",
      env,
      detached: true,
      stdio: ["pipe", "ignore", "ignore"],
    })
    this.child = child
    this.gone = new Promise((resolve) => child.once("exit", () => resolve()).once("error", () => resolve()))
    // Without a watchdog, tasks still run and are still stopped in every other case.
    child.stdin?.on("error", () => {})
    child.unref()
  }

  /** Whoever holds this may add groups too, and keeps the watchdog waiting. */
  get input(): ChildProcess["stdin"] | undefined {
    return this.child?.stdin
  }

  /** With `added`, that has been done through `input`. */
  watch(group: number, added = false): void {
    Suspension.include(group)
    if (!added) this.send(`+ ${group}\n`)
  }

  forget(group: number): void {
    Suspension.exclude(group)
    if (this.forgotten === "") this.timer = setTimeout(() => this.send(""), FORGET_AFTER_MS).unref()
    this.forgotten += `- ${group}\n`
  }

  private send(line: string): void {
    clearTimeout(this.timer)
    if (this.forgotten + line !== "") this.child?.stdin?.write(this.forgotten + line)
    this.forgotten = ""
  }

  readonly close: Effect.Effect<void> = Effect.suspend(() => {
    const { child, gone } = this
    if (child === undefined) return Effect.void
    this.send("")
    this.child = undefined
    child.ref()
    child.stdin?.end()
    return Effect.promise(() => gone)
  })
}
