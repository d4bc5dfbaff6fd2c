/** Effect 4 cannot run what Gantry gives. Values that pass through here say so, where it would say "Not a valid effect". */
import * as Effect from "effect/Effect"
import { YieldWrap } from "effect/Utils"
import { INSTALL_EFFECT_3 } from "../definition/Copies.js"

const refuse = (): never => {
  throw new Error(`Found Effect 4, which cannot run the Effects and Layers of Gantry. ${INSTALL_EFFECT_3}`)
}

/** Adds what Effect 4 looks for on a value, and what it then calls. Effect 3 reads none of it. */
const withTraps = <A extends object>(value: A, ...names: ReadonlyArray<string>): A =>
  Object.defineProperties(value, Object.fromEntries(names.map((name) => [name, { value: refuse }])))

const asEffect = <A extends object>(value: A): A => withTraps(value, "~effect/Effect", "~effect/Effect/evaluate")

export const guardEffect = <A, E, R>(effect: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> =>
  Object.defineProperty(asEffect(Effect.suspend(() => effect)), Symbol.iterator, {
    *value(): Generator<unknown, unknown> {
      return yield asEffect(new YieldWrap(effect))
    },
  })

/** These two change a value, which nobody else may hold. */
export const guardLayer = <A extends object>(layer: A): A => withTraps(layer, "~effect/Layer", "build")

export const guardStream = <A extends object>(stream: A): A => {
  withTraps(Object(Reflect.get(stream, "channel")), "transform")
  return withTraps(stream, "~effect/Stream")
}
