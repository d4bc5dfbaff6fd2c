// Changes to the bundled copies of libraries. The build fails if one no longer applies.
import * as fs from "node:fs"

/** @type {ReadonlyArray<readonly [file: string, from: RegExp, to: string]>} */
const PATCHES = [
  // Copies of Effect share their state through two globals. This one must not: the user's may be another version.
  ["effect/dist/esm/GlobalValue.js", /`effect\/GlobalValue`/, '"gantry/GlobalValue"'],
  ["effect/dist/esm/internal/fiber.js", /"effect\/FiberCurrent"/, '"gantry/FiberCurrent"'],
  // Each of the rest saves some milliseconds in every run.
  // Formatting a stack makes V8 index the lines of the whole bundle.
  ["effect/dist/esm/Utils.js", /(const isNotOptimizedAway =).*/, "$1 true;"],
  // Nobody can read this copy's metrics of fibers, whose histogram takes quadratic time to set up.
  ["effect/dist/esm/internal/runtime.js", /(const defaultRuntimeFlags = .*), runtimeFlags\.RuntimeMetrics/, "$1"],
  ["effect/dist/esm/internal/fiberRuntime.js", /("effect_fiber_lifetimes"[^]*?count:) \d+/, "$1 2"],
  // Entering a Scope would hash and compare two Contexts, only to skip an assignment if they are equal.
  ["effect/dist/esm/internal/fiberRefs.js", /Equal\.equals\(currentValue, value\)/, "currentValue === value"],
  // The `performance` global loads a dozen of Node's modules; the clock has a fallback.
  ["effect/dist/esm/internal/clock.js", /typeof performance === "undefined"/, "true"],
  // Most runs have no glob but `folder/**`, which needs no matcher.
  ["picomatch/posix.js", /require\('.\/lib\/picomatch'\)/, "{ makeRe: (glob, options) => $&.makeRe(glob, options) }"],
]

/** @type {import("esbuild").Plugin} */
export const patches = {
  name: "patches",
  setup: (build) => {
    for (const [file, from, to] of PATCHES) {
      build.onLoad({ filter: new RegExp(`[\\\\/]${file.replaceAll("/", "[\\\\/]")}$`) }, ({ path }) => {
        const source = fs.readFileSync(path, "utf8")
        if (!from.test(source)) throw new Error(`${path} no longer matches ${from}.`)
        return { contents: source.replace(from, to) }
      })
    }
  },
}
