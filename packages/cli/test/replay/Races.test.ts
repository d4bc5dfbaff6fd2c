// The bin checks the record before it loads the engine, and a file may be saved in between.
import { expect, test } from "vitest"
import { json } from "../support/Monorepo.js"
import { checkout, NAMES, TURBO } from "./Checkout.js"

/** Saves `turbo.json` when the engine's bundle is read, and waits until that is old enough to be trusted. */
const saving = (text) => `
const fs = require("node:fs")
const { readFileSync } = fs
fs.readFileSync = (path, ...rest) => {
  if (String(path).endsWith("cli.bundle.cjs")) {
    fs.writeFileSync("turbo.json", ${json(text)})
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60)
  }
  return readFileSync(path, ...rest)
}`

test("a config that is saved while the engine loads counts from the next run on", async () => {
  const c = checkout({ ".turbo/save.cjs": saving(json({ ...TURBO, globalEnv: ["FLAVOUR", "OTHER"] })) })
  const env = { OTHER: "1" }
  await c.settle("build", { env })
  c.write({ "packages/app/src/a.txt": "edited\n" })
  await c.go("build", { env, preload: `--require ${c.at(".turbo/save.cjs")}` })
  expect((await c.go("build", { env })).ran).toEqual(NAMES.toSorted())
})
