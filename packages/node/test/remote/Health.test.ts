import { expect, it } from "@effect/vitest"
import { Effect, TestClock } from "effect"
import { Health, Outage } from "../../src/remote/Health.js"

it.scoped("pauses after three outages in a row, and resumes once a probe is answered", () =>
  Effect.gen(function* () {
    const health = new Health("http://example.invalid", yield* Effect.scope)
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
