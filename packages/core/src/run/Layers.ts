/** Builds the Layers of `Task.provide` and `Pipeline.provide`: each once in a run, when an Effect first needs it. */
import * as Effect from "effect/Effect"
import type * as Exit from "effect/Exit"
import * as Layer from "effect/Layer"
import * as Scope from "effect/Scope"
import { unchecked } from "../definition/Returned.js"
import type { AnyLayer } from "../definition/Task.js"

export interface Layers {
  /** `layers` are outermost first, and each is built with the services of those before it. */
  readonly provide: <A>(layers: ReadonlyArray<AnyLayer>, effect: Effect.Effect<A, unknown>) => Effect.Effect<A, unknown>
  /** For after the last teardown, which may still use them. */
  readonly release: (exit: Exit.Exit<unknown, unknown>) => Effect.Effect<void>
}

export const make = (): Layers => {
  let shared: { readonly memoMap: Layer.MemoMap; readonly scope: Scope.CloseableScope } | undefined
  const open = Effect.suspend(() =>
    shared
      ? Effect.succeed(shared)
      : Effect.map(Effect.all({ memoMap: Layer.makeMemoMap, scope: Scope.make() }), (made) => (shared ??= made)),
  )
  return {
    provide: (layers, effect) =>
      Effect.flatMap(open, ({ memoMap, scope }) =>
        layers.reduceRight(
          (inner, layer) =>
            Effect.flatMap(unchecked(Layer.buildWithMemoMap(layer, memoMap, scope)), (services) =>
              Effect.provide(inner, services),
            ),
          effect,
        ),
      ),
    release: (exit) => Effect.suspend(() => (shared ? Scope.close(shared.scope, exit) : Effect.void)),
  }
}
