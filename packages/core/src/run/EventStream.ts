/** Offers a run's events as Streams. A slow reader slows the tasks' output, so that memory stays bounded. */
import * as Chunk from "effect/Chunk"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import { Mailbox } from "./Mailbox.js"
import type { Observer, RunEvent } from "../events/RunEvent.js"

/** How much output may wait for one reader, and how much a late reader still gets. */
const MAX_BYTES = 1 << 20

/** An event's weight in memory: a task that writes single bytes fills a buffer too. */
const weigh = (event: RunEvent): number => (event._tag === "TaskOutput" ? event.bytes.length + 128 : 0)

interface Reader {
  readonly mailbox: Mailbox<RunEvent>
  readonly room: Effect.Latch
  bytes: number
}

export class EventStream implements Observer {
  private readonly readers = new Set<Reader>()
  private readonly past = new Set<RunEvent>()
  private readonly pastOutput = new Set<RunEvent>()
  private pastBytes = 0

  /** With `replay`, a reader first gets what happened before it came, of the output only the most recent part. */
  constructor(private readonly replay: boolean) {}

  notify(event: RunEvent): void {
    const weight = weigh(event)
    for (const reader of this.readers) {
      if ((reader.bytes += weight) > MAX_BYTES) reader.room.unsafeClose()
      reader.mailbox.offer(event)
    }
    if (!this.replay) return
    this.past.add(event)
    if (weight === 0) return
    this.pastOutput.add(event)
    this.pastBytes += weight
    for (const oldest of this.pastOutput) {
      if (this.pastBytes <= MAX_BYTES) break
      this.pastBytes -= weigh(oldest)
      this.pastOutput.delete(oldest)
      this.past.delete(oldest)
    }
  }

  readonly drained: Effect.Effect<void> = Effect.suspend(() =>
    Effect.forEach([...this.readers], (reader) => reader.room.await, { discard: true }),
  )

  /** Lets the tasks write on, whatever the readers do. */
  readonly abandon: Effect.Effect<void> = Effect.sync(() => {
    for (const reader of this.readers) reader.room.unsafeOpen()
    this.readers.clear()
  })

  /** The events from now on, up to `RunFinished`. */
  readonly subscribe: Effect.Effect<Stream.Stream<RunEvent>, never, Scope.Scope> = Effect.acquireRelease(
    Effect.sync(() => {
      const reader: Reader = { mailbox: new Mailbox(), room: Effect.unsafeMakeLatch(true), bytes: 0 }
      for (const event of this.past) reader.mailbox.offer(event)
      this.readers.add(reader)
      return reader
    }),
    (reader) =>
      Effect.zipRight(
        Effect.sync(() => this.readers.delete(reader)),
        reader.room.open,
      ),
  ).pipe(
    Effect.map((reader) =>
      Stream.paginateChunkEffect(undefined, () =>
        Effect.map(reader.mailbox.takeAll, (events) => {
          reader.bytes = 0
          reader.room.unsafeOpen()
          const over = events.at(-1)?._tag === "RunFinished"
          return [Chunk.unsafeFromArray(events), over ? Option.none() : Option.some(undefined)] as const
        }),
      ),
    ),
  )
}
