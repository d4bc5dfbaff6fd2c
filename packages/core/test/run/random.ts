/** Makes a random pipeline from a seed, together with a plain model of what must hold when it runs. */
import * as Effect from "effect/Effect"
import * as Schedule from "effect/Schedule"
import { Pipeline, Task } from "gantry/core"
import { Script } from "gantry/testing"

export const generator = (seed: number) => () => {
  seed = (seed + 0x9e3779b9) | 0
  const mixed = Math.imul(seed ^ (seed >>> 16), 0x21f0aaad)
  return (Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97) >>> 0) / 2 ** 32
}

export const scenario = (seed: number) => {
  const random = generator(Math.imul(seed, 7919))
  const below = (count: number) => Math.floor(random() * count)
  const chance = (share: number) => random() < share
  const pick = (...options) => options[below(options.length)]
  const time = () => Effect.sleep(pick(0, 0, 5, 10, 20))
  const failureRate = pick(0, 0, 0.1, 0.3)
  const pools = { p: 1 + below(2), q: 2 + below(3) }
  const commands = {}
  const nodes = []

  const command = (node) => {
    const { name } = node
    const service = chance(0.3)
    const end = chance(failureRate) ? 1 : service && chance(0.8) ? undefined : 0
    const config = { stopWhenUnused: service || chance(0.1), stopTimeout: 15, teardownTimeout: 15 }
    if (chance(0.3)) {
      const last = end === undefined ? Effect.never : end === 0 ? Effect.void : Effect.fail("no")
      config.run = Effect.all([Effect.addFinalizer(time), time(), service ? Task.ready : Effect.void, time(), last])
      // The plan cannot see that an Effect is a service unless it says so.
      if (service) config.readyWhen = /never/
    } else {
      const last = end === undefined ? Script.untilStopped : Script.exit(end)
      const onStop = chance(0.3) ? Script.ignoreSignal("SIGTERM") : Effect.void
      commands[name] = [onStop, time(), Script.print("up"), Script.writeFile(name, ""), time(), last]
      config.run = name
      if (service) config.readyWhen = pick(/up/, { file: name })
      else if (chance(0.2)) config.cache = { outputs: [name] }
    }
    if (chance(0.6)) {
      commands[`down ${name}`] = [time(), Script.exit(below(2))]
      config.teardown = `down ${name}`
    }
    if (chance(0.3)) config.resources = pick({ p: 1 }, { q: 1 }, { q: 2 }, { p: 1, q: 1 })
    if (chance(0.2)) config.retry = pick(1, Schedule.intersect(Schedule.spaced(5), Schedule.recurs(2)))
    if (chance(failureRate)) config.completedTimeout = 12
    return (node.config = config)
  }

  for (let at = 0, size = 1 + below(14); at < size; at++) {
    const node = { name: `t${at}`, needs: nodes.filter(() => chance(1.3 / at)) }
    const dependencies = node.needs.map(({ task }) => task)
    if (chance(0.2)) {
      // Members are kept from what the group waits for, since that would be a cycle.
      const last = Math.max(-1, ...node.needs.map((need) => nodes.indexOf(need)))
      node.members = nodes.filter((_, index) => index > last && chance(0.5))
      node.limit = pick(1, 2, Infinity)
      const members = Pipeline.make(node.members.map(({ task }) => task))
      node.task = members.toTask({ name: node.name, dependencies, maxConcurrency: node.limit })
    } else {
      node.task = Task.make({ name: node.name, dependencies, commands: chance(0.1) ? {} : { dev: command(node) } })
    }
    nodes.push(node)
  }

  return {
    nodes,
    commands,
    pipeline: Pipeline.make(nodes.map(({ task }) => task)),
    options: {
      maxConcurrency: pick(1, 2, 3, Infinity),
      continueOnError: pick("never", "never", "dependencies-successful", "always"),
      resources: pools,
    },
    /** The run is interrupted at this event, if it has that many. */
    interruptAt: chance(0.35) ? below(40) : -1,
    /** A small budget makes fibers yield between almost any two operations. */
    operationsPerTurn: pick(2048, 2048, 20 + below(10), 30 + below(60)),
  }
}
