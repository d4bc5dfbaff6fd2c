/** `gantry/node`: the platform that runs the Effect API on Node. */
export * as NodeGantry from "./NodeGantry.js"
export * as NodeWatcher from "./NodeWatcher.js"
export * as Prune from "./prune/index.js"
export * as RemoteCache from "./remote/index.js"
export { pnpm, type PnpmPackageOptions } from "./resolvers/pnpm.js"
export * as WorkerQueue from "./queue/index.js"
