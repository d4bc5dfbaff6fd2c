/** What `gantry/node` exports as `RemoteCache`. */
export { layer } from "./RemoteCache.js"
export type { Limits, Options, Timeouts } from "./Settings.js"
