import { expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { Task } from "gantry/core"
import { job, play } from "../harness.js"

/** Tasks that name any of each other as subtasks, so that many wait in circles, and some fail or serve. */
const tangle = (seed: number) => {
  const below = (limit: number) => (seed = (seed * 48271) % 2147483647) % limit
  const tasks = []
  const some = (count: number) => Array.from({ length: count > 0 ? below(3) : 0 }, () => below(count))
  for (let at = 0; at < 7; at++) {
    const named = some(7)
    const subtasks = Effect.suspend(() => Task.subtasks(named.map((other) => tasks[other])))
    const commands = [
      { run: `sleep ${below(9)}` },
      { run: `fail ${below(9)}` },
      { run: `serve ${below(9)}`, readyWhen: /up/, stopWhenUnused: true },
      { run: subtasks },
      { run: Effect.ignore(subtasks) },
      { run: Effect.ignore(Effect.timeout(Effect.delay(subtasks, below(9)), 10)) },
    ]
    tasks.push(job(`t${at}`, { ...commands[below(6)], teardown: "sleep 1" }, ...some(at).map((other) => tasks[other])))
  }
  const continueOnError = ["never", "dependencies-successful"][below(2)]
  return { listed: tasks.slice(3 + below(3)), options: { maxConcurrency: 1 + below(3), continueOnError } }
}

it.effect("ends whatever subtasks wait for, with every process gone and every start torn down", () =>
  Effect.gen(function* () {
    for (let seed = 1; seed <= Number(process.env.SEEDS ?? 60); seed++) {
      const { listed, options } = tangle(seed * 7919)
      const { processes, events, error } = yield* play(listed, options)
      const count = (tag: string) => events.filter((event) => event._tag === tag).length
      expect([seed, error?.defect, processes.filter(({ exit }) => exit === undefined)]).toEqual([seed, undefined, []])
      expect([seed, count("TeardownStarted")]).toEqual([seed, count("TaskStarted")])
    }
  }),
)
