/** Gantry beside Turborepo on the workload. */
import * as fs from "node:fs"
import { join } from "node:path"
import { assertSameOutputs, build } from "../support/Builds.js"
import { type Contender, once, peak, race } from "../support/Measure.js"
import { memory, ratio, type Suite } from "../support/Report.js"
import { git, outputFolders, remove, write } from "../support/Workload.js"

const empty = (root: string): void =>
  remove(
    join(root, ".turbo"),
    join(root, ".gantry"),
    ...outputFolders(root).flatMap((dist) => [dist, join(dist, "../.turbo")]),
  )

const append = (root: string, line: string): void =>
  fs.appendFileSync(join(root, "packages/p0/src/m0/f0.ts"), `${line}\n`)

/** Every file is written anew, as by a clone, and only the cache's entries are kept. */
const checkOutAfresh = (root: string): void => {
  remove(join(root, "packages"), join(root, ".git/index"), join(root, ".gantry/cache/v1/memos"))
  git(root, "reset", "-q", "--hard")
}

interface Scenario {
  readonly name: string
  readonly target: number
  readonly rounds: number
  /** Runs once, before the builds that warm the cache. */
  readonly arrange?: (root: string) => void
  readonly prepare?: (root: string, round: number) => void
}

const suite =
  (packages: number, scenarios: ReadonlyArray<Scenario>, memoryLimit?: number): Suite =>
  (bench, report) => {
    const size = `${packages.toLocaleString("en")} packages`
    const contenders = [build(bench, "gantry", packages), build(bench, "turbo", packages)] as const
    for (const { name, target, rounds, arrange, prepare } of scenarios) {
      for (const contender of contenders) {
        arrange?.(contender.cwd)
        for (let warming = 0; warming < 3; warming++) once(bench, contender)
      }
      if (memoryLimit !== undefined && prepare === undefined) {
        report(
          memory(`peak memory, ${name}, ${size}`, peak(bench, contenders[0]), memoryLimit, peak(bench, contenders[1])),
        )
      }
      const prepared = contenders.map((one): Contender => ({
        ...one,
        ...(prepare && { prepare: (round) => prepare(one.cwd, round) }),
      }))
      report(ratio(`${name}, ${size}`, race(bench, prepared, rounds), target))
      assertSameOutputs(name, contenders)
    }
  }

export const small = suite(10, [{ name: "nothing changed", target: 1.25, rounds: 41 }])

export const medium = suite(100, [
  { name: "nothing changed", target: 1, rounds: 41 },
  { name: "empty cache", target: 0.6, rounds: 9, prepare: empty },
])

export const large = suite(
  1000,
  [
    { name: "nothing changed", target: 0.75, rounds: 15 },
    { name: "outputs deleted", target: 1, rounds: 7, prepare: (root) => remove(...outputFolders(root)) },
    { name: "fresh checkout, warm cache", target: 1.5, rounds: 3, prepare: checkOutAfresh },
    { name: "empty cache", target: 0.6, rounds: 3, prepare: empty },
    {
      name: "one code edit in the bottom layer",
      target: 0.6,
      rounds: 5,
      prepare: (root, round) => append(root, `export const edit${round} = 1`),
    },
    {
      name: "one comment edit there, with `cutoff`",
      target: 0.3,
      rounds: 5,
      arrange: (root) => write(root, "gantry.json", { tasks: { build: { cutoff: true } } }),
      prepare: (root, round) => append(root, `// Edit ${round}`),
    },
  ],
  200,
)
