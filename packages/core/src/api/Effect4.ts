/** Effect 4 cannot run what Gantry gives. Values that pass through here say so, where it would say "Not a valid effect". */
import * as Effect from "effect/Effect"
import { YieldWrap } from "effect/Utils"
import { INSTALL_EFFECT_3 } from "../definition/Copies.js"

const refuse = (): never => {
  throw new Error(`Found Effect 4, which cannot run the Effects and Layers of Gantry. ${INSTALL_EFFECT_3}`)
}

/** What Effect 4 looks for on an Effect, and calls on an Effect, a Stream and a Layer. Effect 3 reads none of it. */
const TRAPS: PropertyDescriptorMap = {
  "~effect/Effect": { value: {} },
  "~effect/Effect/evaluate": { value: refuse },
  "~effect/Stream": { value: {} },
  "~effect/Layer": { value: {} },
  build: { value: refuse },
}

/** For a Layer or a Stream that nobody else holds. */
export const guard = <A extends object>(value: A): A => Object.defineProperties(value, TRAPS)

export const guardEffect = <A, E, R>(effect: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> =>
  Object.defineProperty(guard(Effect.suspend(() => effect)), Symbol.iterator, {
    *value(): Generator<unknown, unknown> {
      return yield guard(new YieldWrap(effect))
    },
  })
