/** `gantry/testing`: a platform in memory, on which pipelines run under TestClock. */
export * as Script from "./Script.js"
export * as TestGantry from "./TestGantry.js"
export type { TestFiles } from "./TestFiles.js"
export type { TestProcess } from "./TestProcess.js"
