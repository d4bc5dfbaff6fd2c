import * as fs from "node:fs"
import { expect, it } from "vitest"
import { json, monorepo } from "../support/Monorepo.js"
import { config, project } from "../support/Project.js"

const SMALL_HEAP = { env: { NODE_OPTIONS: "--max-old-space-size=256" } }

it.each(["build --dry", "ls"])("%s refuses groups that are nested 4,000 deep, in a small heap", async (line) => {
  const made = project({
    "gantry.config.mjs": config(`let inner = pipeline([task({ name: "leaf", commands: { build: "true" } })])
      for (let level = 0; level < 4000; level++) inner = pipeline([inner.toTask({ name: "level" + level })])
      export default inner`),
  })
  made.link("gantry")
  expect(await made.run(line.split(" "), SMALL_HEAP)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("nested more than 100 deep"),
  })
})

it.each(["packages/lib/.gitignore", "packages/lib/.env"])("names the limit for a %s of 600 MB", async (name) => {
  const made = monorepo(undefined, { [name]: "", "gantry.json": json({ tasks: { build: { envFile: ".env" } } }) })
  fs.truncateSync(made.path(name), 600 << 20)
  const { stdout, stderr } = await made.run(["lib#build"], SMALL_HEAP)
  expect(stdout + stderr).toMatch(/has 600 MB, and .* may have 10 MB/)
})
