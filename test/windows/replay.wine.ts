import * as fs from "node:fs"
import { expect, it, vi } from "vitest"
import { BIN, onWindows, workspace } from "./Wine.js"

/** Says so when the bin opens the engine's bundle. Under Wine, marking an entry as used would move its time of birth. */
const SPY = `const fs = require("fs")
fs.utimesSync = () => {}
for (const name of ["openSync", "readFileSync"]) {
  const real = fs[name]
  fs[name] = (path, ...rest) => (String(path).endsWith("cli.bundle.cjs") && console.log("engine"), real(path, ...rest))
}`

/** Gives the bin pipes. Under Wine the files that it inherits from Linux have no stat, and it then leaves no record. */
const PIPED = 'console.log(require("child_process").execFileSync("node", process.argv.slice(2), { encoding: "utf8" }))'

it("an unchanged run is replayed, and an edit, a lost output, a variable or git's executable bit ends that", async () => {
  const env = { Api_Url: "one" }
  const config = JSON.stringify({ tasks: { build: { env: ["API_URL"], outputs: ["dist/**"] } } })
  const made = workspace({ "spy.cjs": SPY, "piped.cjs": PIPED, "turbo.json": config }, env)
  const build = () => made.node("piped.cjs", "--require", "./spy.cjs", onWindows(BIN), "run", "build").passes()
  const replayed = () =>
    vi.waitFor(async () => expect(await build()).toMatch(/^a:build: cache hit\n/), { timeout: 60_000, interval: 200 })

  expect(await build()).toMatch(/^engine\n[^]*cache miss/)
  const changes = [
    [() => made.write({ "packages/a/src/main.txt": "two" }), "main.txt changed"],
    [() => fs.rmSync(made.at("packages/a/dist/main.txt")), "restored 1 file"],
    [() => (env.Api_Url = "two"), "Api_Url changed"],
    [() => made.git("update-index", "--chmod=+x", "packages/a/build.js"), "build.js changed"],
  ]
  for (const [change, expected] of changes) {
    await replayed()
    change()
    expect(await build()).toContain(expected)
  }
})
