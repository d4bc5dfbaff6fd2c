/** A queue that plain code fills and one fiber empties, a batch at a time. */
import * as Effect from "effect/Effect"

export class Inbox<A> {
  private items: Array<A> = []
  private wake: (() => void) | undefined

  offer(item: A): void {
    this.items.push(item)
    const wake = this.wake
    this.wake = undefined
    wake?.()
  }

  /** Waits until there is something. */
  readonly takeAll: Effect.Effect<Array<A>> = Effect.suspend(() => {
    if (this.items.length > 0) return Effect.succeed(this.items.splice(0))
    return Effect.flatMap(
      Effect.async<void>((resume) => {
        this.wake = (): void => resume(Effect.void)
        // The fiber may have yielded since it looked.
        if (this.items.length > 0) resume(Effect.void)
      }),
      () => this.takeAll,
    )
  })
}
