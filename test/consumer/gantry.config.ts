import { pipeline, task } from "gantry"

const greeting: string = "hello from the CLI"

export default pipeline([task({ name: "greet", commands: { build: ["node", "-p", JSON.stringify(greeting)] } })])
