/** Gantry beside Turborepo on the workload. */
import * as fs from "node:fs"
import { join } from "node:path"
import type { Variant } from "../support/Bench.js"
import { assertSameOutputs, build, floor } from "../support/Builds.js"
import { type Contender, once, peak, race } from "../support/Measure.js"
import { memory, ratio, type Suite } from "../support/Report.js"
import { git, outputFolders, remove, write } from "../support/Workload.js"

const empty = (root: string): void =>
  remove(
    join(root, ".turbo"),
    join(root, ".gantry"),
    ...outputFolders(root).flatMap((dist) => [dist, join(dist, "../.turbo")]),
  )

const append = (root: string, index: number, line: string): void =>
  fs.appendFileSync(join(root, `packages/p${index}/src/m0/f0.ts`), `${line}\n`)

/** Every file is written anew, as by a clone, and only the cache's entries are kept. */
const checkOutAfresh = (root: string): void => {
  const ofCheckout = ["cache/v1/memos", "state", "replay", "last-run"].map((name) => join(root, ".gantry", name))
  remove(join(root, "packages"), join(root, ".git/index"), ...ofCheckout)
  git(root, "reset", "-q", "--hard")
}

interface Scenario {
  readonly name: string
  readonly target: number | undefined
  readonly rounds: number
  /** Runs once, before the builds that warm the cache. */
  readonly arrange?: (root: string) => void
  readonly prepare?: (root: string, round: number) => void
  /** What must run, for a scenario whose floor is measured too. */
  readonly runs?: string
}

interface Options {
  readonly memoryLimit?: number
  readonly variant?: Variant
}

const suite =
  (packages: number, scenarios: ReadonlyArray<Scenario>, { memoryLimit, variant }: Options = {}): Suite =>
  (bench, report) => {
    const size = `${packages.toLocaleString("en")} packages${variant ? `, ${variant}` : ""}`
    const contenders = [build(bench, "gantry", packages, variant), build(bench, "turbo", packages, variant)] as const
    const bare = variant || scenarios.every(({ runs }) => !runs) ? undefined : bench.checkout(packages, "floor")
    if (bare !== undefined) once(bench, floor(bare, "all"))
    for (const { name, target, rounds, arrange, prepare, runs } of scenarios) {
      for (const contender of contenders) {
        arrange?.(contender.cwd)
        for (let warming = 0; warming < 3; warming++) once(bench, contender)
      }
      if (memoryLimit !== undefined && prepare === undefined) {
        const [gantry, turbo] = contenders
        // A replay needs far less, so the engine is measured.
        const engine = { ...gantry, env: { ...gantry.env, GANTRY_NO_REPLAY: "1" } }
        report(memory(`peak memory, ${name}, ${size}`, peak(bench, engine), memoryLimit, peak(bench, turbo)))
      }
      // The floor has no keys, so what it restores must be built from the sources that the rounds will have.
      if (bare !== undefined && runs === "none") {
        prepare?.(bare, 0)
        once(bench, floor(bare, "all"))
      }
      const all = [...contenders, ...(bare && runs ? [floor(bare, runs)] : [])]
      const prepared = all.map((one): Contender => ({
        ...one,
        ...(prepare && { prepare: (round) => prepare(one.cwd, round) }),
      }))
      const [own = NaN, peer = NaN, least] = race(bench, prepared, rounds)
      report(ratio(`${name}, ${size}`, [own, peer], target))
      if (least !== undefined) report(ratio("its floor", [least, peer]))
      assertSameOutputs(name, all)
    }
  }

const nothingChanged = (target: number | undefined, rounds: number): Scenario => ({
  name: "nothing changed",
  target,
  rounds,
})

const emptyCache = (target: number | undefined, rounds: number): Scenario => ({
  name: "empty cache",
  target,
  rounds,
  prepare: empty,
  runs: "all",
})

const outputsDeleted = (target: number, rounds: number): Scenario => ({
  name: "outputs deleted",
  target,
  rounds,
  prepare: (root) => remove(...outputFolders(root)),
  runs: "none",
})

/** The last package is in the top layer, and so has the most below it. */
const leafEdit = (packages: number, target: number | undefined, rounds: number): Scenario => ({
  name: "one edit that nothing depends on",
  target,
  rounds,
  prepare: (root, round) => append(root, packages - 1, `export const leaf${round} = 1`),
  runs: `p${packages - 1}`,
})

export const small = suite(10, [nothingChanged(0.8, 41)])

export const medium = suite(100, [
  nothingChanged(0.7, 41),
  leafEdit(100, 0.9, 21),
  outputsDeleted(1, 15),
  emptyCache(0.5, 7),
])

export const large = suite(
  1000,
  [
    nothingChanged(0.55, 15),
    leafEdit(1000, 0.75, 11),
    outputsDeleted(0.75, 5),
    { name: "fresh checkout, warm cache", target: 1, rounds: 3, prepare: checkOutAfresh, runs: "none" },
    emptyCache(0.4, 3),
    {
      name: "one code edit in the bottom layer",
      target: 0.6,
      rounds: 3,
      prepare: (root, round) => append(root, 0, `export const edit${round} = 1`),
      runs: "p0",
    },
    {
      name: "one comment edit there, with `cutoff`",
      target: 0.3,
      rounds: 3,
      arrange: (root) => write(root, "gantry.json", { tasks: { build: { cutoff: true } } }),
      prepare: (root, round) => append(root, 0, `// Edit ${round}`),
    },
  ],
  { memoryLimit: 200 },
)

export const managers: Suite = async (bench, report) => {
  for (const variant of ["npm", "pnpm 10"] as const)
    await suite(100, [emptyCache(undefined, 3)], { variant })(bench, report)
}

export const realTools = suite(
  10,
  [nothingChanged(undefined, 21), leafEdit(10, undefined, 7), emptyCache(undefined, 3)],
  {
    variant: "real tools",
  },
)
