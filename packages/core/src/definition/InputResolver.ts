/** Cache inputs that a function works out when the task's turn comes. */
import { hasBrand } from "./Command.js"

/** Where the task runs. */
export interface ResolveContext {
  /** The task's folder, absolute. */
  readonly taskCwd: string
  /** The run's root folder, absolute. */
  readonly rootCwd: string
}

/** One thing that a resolver adds to a key. */
export type ResolvedInput =
  /** Read like a string among `cache.inputs`. */
  | { readonly type: "file"; readonly path: string }
  /** A value to hash. `kind` and `description` name it in the key and in the reason for a miss. */
  | { readonly type: "virtual"; readonly kind: string; readonly hash: string; readonly description: string }

/** A resolver's name, by which warnings call it, and its function. */
export interface InputResolverConfig {
  readonly name: string
  readonly resolve: (
    context: ResolveContext,
  ) => ReadonlyArray<ResolvedInput> | PromiseLike<ReadonlyArray<ResolvedInput>>
}

/** An item of `cache.inputs` that gives files and values to hash. */
export type InputResolver = InputResolverConfig

/** builderman's brand, so that resolvers made for either tool work in the other. */
const TypeId = Symbol.for("builderman:resolver-internal")

/** Makes a cache input that a function works out when the task's turn comes. */
export const make = (config: InputResolverConfig): InputResolver => Object.assign({ ...config }, { [TypeId]: true })

/** Whether this is a resolver, of Gantry or of builderman. */
export const isInputResolver = (value: unknown): value is InputResolver => hasBrand(value, TypeId)
