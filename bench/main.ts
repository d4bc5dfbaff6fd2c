/** `npm run bench -- [suite]... [--folder DIR] [--rounds N] [--repository DIR]`; docs/performance.md has the method. */
import { availableParallelism, cpus } from "node:os"
import { resolve } from "node:path"
import { parseArgs } from "node:util"
import { dryRun } from "./suites/DryRun.js"
import { engine } from "./suites/Engine.js"
import { others } from "./suites/Others.js"
import { server } from "./suites/Server.js"
import { large, managers, medium, realTools, small } from "./suites/Turbo.js"
import { watch } from "./suites/Watch.js"
import { workers } from "./suites/Workers.js"
import { Bench } from "./support/Bench.js"
import { header, print, type Suite } from "./support/Report.js"

const suites = new Map<string, Suite>(
  Object.entries({ small, medium, large, managers, realTools, dryRun, watch, engine, others, server, workers }),
)

const text = { type: "string" } as const
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { folder: text, rounds: text, repository: text },
})
const unknown = positionals.find((name) => !suites.has(name))
if (unknown !== undefined) {
  console.error(`There is no suite "${unknown}". There are: ${[...suites.keys()].join(", ")}.`)
  process.exit(1)
}

const bench = new Bench({
  folder: values.folder && resolve(values.folder),
  rounds: Number(values.rounds) || undefined,
  repository: values.repository && resolve(values.repository),
})
try {
  header()
  for (const [name, suite] of suites) {
    if (positionals.length > 0 && !positionals.includes(name)) continue
    try {
      await suite(bench, print)
    } catch (error) {
      console.error(`The suite "${name}" failed.`, error)
      process.exitCode = 1
    }
  }
  console.log(`\n${bench.versions()}, Node ${process.version}; ${availableParallelism()} cores of ${cpus()[0]?.model}`)
} finally {
  bench.close()
}
