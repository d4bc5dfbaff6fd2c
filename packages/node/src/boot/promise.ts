/** The file behind `import "gantry"`: the Promise API, from its bundle. */
import type * as Api from "../promise/index.js"
import { load } from "./Loader.js"

export const { createInputResolver, pipeline, PipelineError, pnpm, task } = load<typeof Api>(
  import.meta.dirname,
  "promise.bundle.cjs",
  (specifier) => import(specifier),
)
