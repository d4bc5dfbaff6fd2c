/* eslint-disable @typescript-eslint/no-require-imports */
const Effect = require("effect/Effect")
const { task } = require("gantry")
const { Pipeline, Task } = require("gantry/core")
const { NodeGantry } = require("gantry/node")
const { TestGantry } = require("gantry/testing")

const first = task({ name: "first", commands: { dev: () => TestGantry.layer() } })
const hello = Task.make({ name: "hello", dependencies: [first], commands: { dev: Task.log("hello from CommonJS") } })

Effect.runPromise(Effect.provide(Pipeline.run(hello), NodeGantry.layer))
