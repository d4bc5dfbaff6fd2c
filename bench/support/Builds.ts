/** The workload's build under each tool, and the check that they agree. */
import { createHash } from "node:crypto"
import * as fs from "node:fs"
import { join } from "node:path"
import type { Bench, Variant } from "./Bench.js"
import type { Contender } from "./Measure.js"
import { outputFolders } from "./Workload.js"

export const build = (
  bench: Bench,
  tool: "gantry" | "turbo",
  packages: number,
  variant: Variant = "pnpm 12",
): Contender => ({
  cwd: bench.checkout(packages, tool, variant),
  env: bench.envOf(variant),
  command: [bench.bin(tool), "run", "build"],
})

/** `runs` is the argument of floor.cjs. */
export const floor = (cwd: string, runs: string): Contender => ({
  cwd,
  command: [process.execPath, join(import.meta.dirname, "floor.cjs"), runs],
})

const digestOfOutputs = (root: string): string => {
  const hash = createHash("sha256")
  for (const folder of outputFolders(root)) {
    for (const name of fs.readdirSync(folder, { recursive: true, encoding: "utf8" }).sort()) {
      const path = join(folder, name)
      hash.update(`${name}\0`).update(fs.statSync(path).isFile() ? fs.readFileSync(path) : "")
    }
  }
  return hash.digest("hex")
}

export const assertSameOutputs = (scenario: string, contenders: ReadonlyArray<Pick<Contender, "cwd">>): void => {
  if (new Set(contenders.map(({ cwd }) => digestOfOutputs(cwd))).size > 1)
    throw new Error(`The outputs differ after "${scenario}".`)
}
