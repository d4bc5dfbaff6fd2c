/** The `WorkerQueue` namespace of `gantry/node`. */
export { layer, type Options } from "./WorkerQueue.js"
