/** A queue that plain code fills and one fiber empties. */
import * as Effect from "effect/Effect"

export class Mailbox<A> {
  private readonly items: Array<A> = []
  private wake: (() => void) | undefined

  get isEmpty(): boolean {
    return this.items.length === 0
  }

  offer(item: A): void {
    this.items.push(item)
    const wake = this.wake
    this.wake = undefined
    wake?.()
  }

  /** Both wait until there is something. */
  get take(): Effect.Effect<A> {
    return this.once(() => this.items.shift()!)
  }

  get takeAll(): Effect.Effect<Array<A>> {
    return this.once(() => this.items.splice(0))
  }

  private once<B>(read: () => B): Effect.Effect<B> {
    return Effect.suspend(() =>
      this.items.length > 0
        ? Effect.succeed(read())
        : Effect.async<B>((resume) => {
            this.wake = (): void => resume(Effect.sync(read))
            // The fiber may have yielded since it looked.
            if (this.items.length > 0) this.wake()
          }),
    )
  }
}
