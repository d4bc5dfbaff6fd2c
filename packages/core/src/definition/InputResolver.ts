/** Cache inputs that a function works out when the task's turn comes. */
import { hasBrand } from "./Command.js"

export interface ResolveContext {
  /** The task's folder, absolute. */
  readonly taskCwd: string
  /** The run's root folder, absolute. */
  readonly rootCwd: string
}

export type ResolvedInput =
  /** Read like a string among `cache.inputs`. */
  | { readonly type: "file"; readonly path: string }
  /** A value to hash. `kind` and `description` name it in the key and in the reason for a miss. */
  | { readonly type: "virtual"; readonly kind: string; readonly hash: string; readonly description: string }

export interface InputResolverConfig {
  readonly name: string
  readonly resolve: (
    context: ResolveContext,
  ) => ReadonlyArray<ResolvedInput> | PromiseLike<ReadonlyArray<ResolvedInput>>
}

export type InputResolver = InputResolverConfig

/** builderman's brand, so that resolvers made for either tool work in the other. */
const TypeId = Symbol.for("builderman:resolver-internal")

export const make = (config: InputResolverConfig): InputResolver => Object.assign({ ...config }, { [TypeId]: true })

export const isInputResolver = (value: unknown): value is InputResolver => hasBrand(value, TypeId)
