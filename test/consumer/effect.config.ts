import * as Console from "effect/Console"
import { Pipeline, Task } from "gantry/core"

export default Pipeline.make([
  Task.make({ name: "greet", commands: { build: Console.log("hello from an Effect config") } }),
])
