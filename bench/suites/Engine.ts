/** The engine without a workspace: its cost for each task, its start-up, and its memory under much output. */
import { join } from "node:path"
import { type Contender, median, once, outputOf, peak, race } from "../support/Measure.js"
import { memory, ms, ratio, type Suite } from "../support/Report.js"
import { remove, write } from "../support/Workload.js"

/** Prints the milliseconds from defining the first task to the run's result. */
const TASKS = `
import * as Effect from "effect/Effect"
import { Pipeline, Task } from "gantry/core"
import { NodeGantry } from "gantry/node"
const [count, shape] = process.argv.slice(2)
const started = performance.now()
const tasks = []
for (let at = 0; at < count; at++) {
  const dependencies = at === 0 ? [] : [tasks[shape === "chain" ? at - 1 : 0]]
  tasks.push(Task.make({ name: "t" + at, dependencies, commands: { dev: Effect.void } }))
}
const stats = await Effect.runPromise(Effect.provide(Pipeline.run(Pipeline.make(tasks)), NodeGantry.layer))
if (stats.summary.completed !== tasks.length) process.exit(1)
console.log(performance.now() - started)
`

/** The least that an engine on Effect could do for as many tasks. */
const BARE = `
import * as Effect from "effect/Effect"
const [count] = process.argv.slice(2)
const started = performance.now()
const one = (at) => Effect.withSpan(Effect.scoped(Effect.void), "t" + at)
const all = Effect.forEach(Array.from({ length: count }, (_, at) => at), one, { concurrency: "unbounded" })
if ((await Effect.runPromise(all)).length !== Number(count)) process.exit(1)
console.log(performance.now() - started)
`

const ONE_TASK = `
import { pipeline, task } from "gantry"
const { ok } = await pipeline([task({ name: "one", commands: { dev: "true" } })]).run()
if (!ok) process.exit(1)
`

const LOUD = `
import { pipeline, task } from "gantry"
const run = "yes 'a line of a build log, of a length that such lines often have' | head -c 1073741824"
export default pipeline([task({ name: "loud", commands: { build: { run, cache: {} } } })])
`

export const engine: Suite = (bench, report) => {
  const cwd = join(bench.project, "scripts")
  const script = (name: string, text: string, ...args: Array<string>): Contender => {
    write(cwd, name, text)
    return { cwd, command: [process.execPath, name, ...args] }
  }

  /** The median of what each prints. They take turns. */
  const printedTimes = (contenders: ReadonlyArray<Contender>, rounds: number): Array<number> => {
    const times = Array.from({ length: bench.settings.rounds ?? rounds }, () =>
      contenders.map((contender) => (once(bench, contender), Number(outputOf(bench)))),
    )
    return contenders.map((_, at) => median(times.map((round) => round[at]!)))
  }

  for (const shape of ["chain", "fan"]) {
    const tasks = (count: number): Contender => script("tasks.mjs", TASKS, String(count), shape)
    const [few = NaN, bare = NaN] = printedTimes([tasks(10_000), script("bare.mjs", BARE, "10000")], 9)
    const [many = NaN] = printedTimes([tasks(100_000)], 3)
    report(ratio(`10,000 empty Effect tasks, as a ${shape}, beside \`Effect.forEach\``, [few, bare], 1.3))
    report({
      scenario: "100,000, against those 10,000",
      gantry: ms(many),
      result: (many / few).toFixed(1),
      target: "12",
      met: many / few <= 12,
    })
  }

  const scripts = [script("one.mjs", ONE_TASK), script("empty.mjs", "")]
  for (const contender of scripts) once(bench, contender)
  const [one = NaN, empty = NaN] = race(bench, scripts, 41)
  const scenario = '`import "gantry"` and one task, over an empty script'
  report({
    scenario,
    gantry: ms(one),
    peer: ms(empty),
    result: ms(one - empty),
    target: ms(50),
    met: one - empty <= 50,
  })

  write(cwd, "gantry.config.mjs", LOUD)
  remove(join(cwd, ".gantry"))
  const loud = { cwd, command: ["sh", "-c", '"$0" build | wc -c', bench.bin("gantry")] }
  for (const how of ["prints", "replays"]) {
    const megabytes = peak(bench, loud)
    if (Number(outputOf(bench)) < 2 ** 30) throw new Error(`The task's output was lost: ${outputOf(bench)}`)
    report(memory(`peak memory, a task that ${how} 1 GB`, megabytes, 200))
  }
  remove(join(cwd, ".gantry"))
}
