import * as fs from "node:fs"
import { createRequire } from "node:module"
import { expect, it } from "vitest"
import { project } from "../support/Project.js"

it("ships the JSON Schema where a starter's $schema points, and as gantry/schema.json", async () => {
  const made = project({ "package.json": "{}" })
  made.link("gantry")
  await made.run(["init"])
  const pointer = made.path(/"\$schema": "(.*)"/.exec(made.read("gantry.json"))![1]!)
  expect(createRequire(made.path("index.js")).resolve("gantry/schema.json")).toBe(fs.realpathSync(pointer))
  const task = JSON.parse(fs.readFileSync(pointer, "utf8")).properties.tasks.additionalProperties
  expect(task.additionalProperties).toBe(false)
  expect(task.properties.outputs).toMatchObject({ type: "array", description: expect.stringContaining("Globs") })
  expect(task.properties.readyWhen.anyOf[1].properties.port).toMatchObject({ type: "integer", maximum: 65535 })
})
