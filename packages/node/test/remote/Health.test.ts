import { expect, it } from "@effect/vitest"
import { Effect, Fiber, TestClock } from "effect"
import { Health, Outage } from "../../src/remote/Health.js"

const open = (pulse = {}) =>
  Effect.map(
    Effect.scope,
    (scope) =>
      new Health("http://example.invalid", scope, { patienceMs: 1000, progress: () => 0, ask: Effect.void, ...pulse }),
  )

const unanswered = Effect.delay(Effect.fail(new Outage({ kind: "silent", message: "no pulse" })), 4000)

it.scoped("asks once for all waiting requests when nothing moves, and ends them if that goes unanswered", () =>
  Effect.gen(function* () {
    let asked = 0
    const health = yield* open({ ask: Effect.suspend(() => (asked++, unanswered)) })
    const waiting = yield* Effect.forkAll([1, 2, 3].map(() => Effect.flip(health.guard(Effect.never, true))))
    yield* TestClock.adjust("5 seconds")
    expect((yield* Fiber.join(waiting)).map(({ message }) => message)).toEqual(
      Array(3).fill(expect.stringContaining("no pulse")),
    )
    expect(asked).toBe(1)
  }),
)

it.scoped("waits for a slow request if the server answers, or if bytes move meanwhile", () =>
  Effect.gen(function* () {
    let moved = 0
    const crowded = Effect.suspend(() => (moved++, unanswered))
    for (const pulse of [{}, { ask: crowded, progress: () => moved }, { ask: unanswered, patienceMs: Infinity }]) {
      const health = yield* open(pulse)
      const slow = yield* Effect.fork(health.guard(Effect.delay(Effect.succeed("hit"), "9 seconds"), true))
      yield* TestClock.adjust("9 seconds")
      expect(yield* Fiber.join(slow)).toBe("hit")
    }
  }),
)

it.scoped("pauses after three outages in a row, and resumes once a probe is answered", () =>
  Effect.gen(function* () {
    const health = yield* open()
    const broken = Effect.fail(new Outage({ kind: "broken", message: "reset" }))
    const admits = (probe) => Effect.zipLeft(Effect.isSuccess(health.admit(probe)), TestClock.adjust(1))
    for (const attempt of [broken, broken, Effect.void, broken, broken])
      yield* Effect.ignore(health.guard(attempt, true))
    expect(yield* admits(Effect.void)).toBe(true)
    yield* Effect.ignore(health.guard(broken, true))
    expect([yield* admits(Effect.void), yield* admits(Effect.void)]).toEqual([false, false])
    yield* TestClock.adjust("30 seconds")
    expect([yield* admits(broken), yield* admits(Effect.void), yield* admits(Effect.void)]).not.toContain(true)
    yield* TestClock.adjust("30 seconds")
    expect([yield* admits(Effect.void), yield* admits(Effect.void)]).toEqual([false, true])
  }),
)

it.scoped("repeats an upload after the time that the server names, within its limit, and asks nothing meanwhile", () =>
  Effect.gen(function* () {
    for (const [retryAfterMs, times] of [
      [25_000, [0, 25_000, 50_000]],
      [3_000, [0, 3_000, 6_000, 9_000, 12_000, 15_000]],
      [null, [0, 2_000]],
      [undefined, [0]],
    ]) {
      const [start, tried] = [yield* TestClock.currentTimeMillis, []]
      const health = yield* open({ ask: Effect.sync(() => tried.push("pulse")), patienceMs: 700 })
      const attempt = Effect.flatMap(TestClock.currentTimeMillis, (now) => {
        tried.push(now - start)
        return Effect.fail(new Outage({ kind: "busy", message: "429", retryAfterMs }))
      })
      const upload = yield* Effect.fork(Effect.flip(health.guardUpload(attempt, 60_000)))
      yield* TestClock.adjust("60 seconds")
      yield* Fiber.join(upload)
      expect(tried).toEqual(times)
    }
  }),
)
