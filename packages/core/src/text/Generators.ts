/**
 * A `function*` inside a method is a new function each time, with a prototype and a hidden class of its own, which costs
 * more than a short task does. Code that runs for every task therefore has generator methods, which this type describes.
 */
import type * as Effect from "effect/Effect"
import type { YieldWrap } from "effect/Utils"

export type Gen<A, E = never, R = never> = Generator<YieldWrap<Effect.Effect<unknown, E, R>>, A, never>
