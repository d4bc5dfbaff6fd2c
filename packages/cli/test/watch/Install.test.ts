import { expect, it } from "vitest"
import { BUILD, json, manifest, monorepo, noting } from "../support/Monorepo.js"

const lockfile = (version: string) =>
  json({
    lockfileVersion: 3,
    packages: {
      "": {},
      "packages/lib": { dependencies: { dep: "^1" } },
      "packages/app": {},
      "node_modules/dep": { version },
    },
  })
const installed = (version: string) => ({
  "node_modules/dep/package.json": json({ name: "dep", version }),
  "node_modules/.package-lock.json": lockfile(version),
})
const build = noting("lib", "mkdir -p dist && cp ../../node_modules/dep/package.json dist/out")
const withDependency = (task: object, locked: string) =>
  monorepo(
    { tasks: { build: task } },
    {
      ...manifest("lib", { build }, { dependencies: { dep: "^1" } }),
      "package-lock.json": lockfile(locked),
      ...installed("1.0.0"),
    },
  )

it("builds again after the install that a new lockfile asked for, and stores the results", async () => {
  const { start, write, read, ran } = withDependency(BUILD, "1.0.0")
  const { child, printed, ended } = start(["watch", "build"])
  await printed("Watching for changes")
  write({ "package-lock.json": lockfile("1.1.0") })
  await printed("package-lock.json changed", "Watching for changes")
  write(installed("1.1.0"))
  await printed("node_modules changed, planning anew", "Watching for changes")
  child.kill("SIGINT")
  await ended
  expect(read("packages/lib/dist/out")).toContain("1.1.0")
  expect(await ran()).toEqual([])
})

it("runs uncached tasks again after an install that was due from the start", async () => {
  const { start, write, read } = withDependency({ ...BUILD, cache: false }, "1.1.0")
  const { printed } = start(["watch", "build"])
  await printed("Watching for changes")
  write(installed("1.1.0"))
  await printed("node_modules changed, planning anew", "Watching for changes")
  expect(read("packages/lib/dist/out")).toContain("1.1.0")
})
