/** Decides the exit code of a run. */
import type { Observer, RunEvent } from "@gantry/core/events/RunEvent.js"
import type { RunResult } from "@gantry/core/events/RunResult.js"

export const ofSignal = (signal: string): number => {
  const numbers: Record<string, number | undefined> = { ...process.getBuiltinModule("node:os").constants.signals }
  const number = numbers[signal]
  return number === undefined ? 1 : 128 + number
}

export class ExitCode implements Observer {
  private readonly failures = new Map<string, { readonly error: unknown; readonly code: number }>()
  private signal: string | undefined

  /** Which of several failures gives the code. The first is the one that decided the result. */
  constructor(private readonly counts: "first" | "highest" = "first") {}

  notify(event: RunEvent): void {
    if (event._tag === "TasksReset") for (const { id } of event.tasks) this.failures.delete(id)
    if (event._tag !== "TaskFailed" || event.reason !== "exit") return
    const code = event.exitCode || (event.signal === undefined ? 1 : ofSignal(event.signal))
    this.failures.set(event.task.id, { error: event.error, code })
  }

  /** Gantry itself got this signal. It outranks a failure, since a calling script must learn of the Ctrl-C. */
  received(signal: string): void {
    this.signal = signal
  }

  of(result: RunResult): number {
    if (this.signal !== undefined) return ofSignal(this.signal)
    if (result.ok) return 0
    if (this.counts === "first")
      return [...this.failures.values()].find(({ error }) => error === result.error)?.code ?? 1
    return [...this.failures.values()].reduce((highest, { code }) => Math.max(highest, code), 1)
  }
}
