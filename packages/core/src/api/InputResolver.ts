/** The `InputResolver` namespace of the Effect API. */
export { isInputResolver, make } from "../definition/InputResolver.js"
export type { InputResolver, InputResolverConfig, ResolveContext, ResolvedInput } from "../definition/InputResolver.js"
