import { pipeline, task } from "gantry"

const greet = task({ name: "greet", commands: { build: ["node", "-p", "'hello from the Promise API'"] } })
const result = await pipeline([greet]).run({ command: "build" })
if (!result.ok) throw result.error
