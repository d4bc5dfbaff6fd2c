import { Context, Effect } from "effect"
import { Pipeline, Task } from "gantry/core"
import { NodeGantry } from "gantry/node"
import "gantry/testing"

const Greeting = Context.GenericTag("Greeting")
const first = Task.make({ name: "first", commands: { build: "node --version" } })
const greet = Task.make({
  name: "greet",
  dependencies: [first],
  commands: { build: Effect.map(Greeting, console.log) },
})

await Pipeline.run(Pipeline.make([greet]), { command: "build" }).pipe(
  Effect.provideService(Greeting, "hello from the Effect API"),
  Effect.provide(NodeGantry.layer),
  Effect.runPromise,
)
