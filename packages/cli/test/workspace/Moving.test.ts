// What a key vouches for beyond the task's own inputs may be edited while the task runs, too.
import { Pipeline, Workspace } from "@gantry/core/index.js"
import { Files } from "@gantry/core/services/Files.js"
import * as NodeFiles from "@gantry/node/files/NodeFiles.js"
import * as NodeGantry from "@gantry/node/NodeGantry.js"
import * as RemoteCache from "@gantry/node/remote/RemoteCache.js"
import * as Effect from "effect/Effect"
import * as Redacted from "effect/Redacted"
import { expect, test } from "vitest"
import { mock } from "../../../node/test/remote/mock.js"
import { start } from "../support/Bin.js"
import { BUILD, json, manifest, monorepo, noting } from "../support/Monorepo.js"

/** `app` copies a file, between the lines of `.turbo/before` and `.turbo/after`, which stand for an editor. */
const reading = (file: string, files = {}, config?: object) => {
  const script = `cd ../.. && sh .turbo/before && mkdir -p packages/app/dist && cp ${file} packages/app/dist/out && sh .turbo/after`
  const made = monorepo(config, { ...manifest("app", { build: noting("app", script) }), ...files })
  // The pause puts the edit into a later tick of the file system's clock.
  const editing = (before = "", after = "") =>
    made.write({ ".turbo/before": before && `sleep 0.05; ${before}`, ".turbo/after": after })
  editing()
  return { ...made, editing, built: () => made.read("packages/app/dist/out") }
}

const SOURCE = "packages/base/a.txt"
const EDIT = `echo edited > ${SOURCE}`
/** `base` has no script, and `app` reaches it only through `lib`. */
const BASE = {
  "packages/base/package.json": json({ name: "base", version: "1.0.0" }),
  [SOURCE]: "base\n",
  ...manifest("lib", {}, { dependencies: { base: "*" } }),
}

const lockfile = (version: string, other = "1.0.0") =>
  json({
    lockfileVersion: 3,
    packages: {
      "": {},
      "packages/lib": { dependencies: { x: "*", v: "file:../../vendor" } },
      "packages/app": {},
      "packages/other": { dependencies: { y: "*" } },
      "node_modules/x": { version },
      "node_modules/y": { version: other },
      "node_modules/v": { link: true, resolved: "vendor" },
      vendor: { version: "1.0.0" },
    },
  })
const LOCKED = {
  "package.json": json({ packageManager: "npm@10.8.2", workspaces: ["packages/*"], dependencies: { x: "*" } }),
  "package-lock.json": lockfile("1.0.0"),
  "packages/other/package.json": json({ name: "other", dependencies: { y: "*" } }),
  "vendor/a": "one",
  ...manifest("lib", {}, { dependencies: { v: "file:../../vendor" } }),
}

test.each([
  ["is edited", "", `${SOURCE} changed`],
  ["is edited and put back", `echo base > ${SOURCE}`, `${SOURCE} was rewritten`],
])("nothing is kept of a build during which a dependency's source %s", async (_, undo, reason) => {
  const { run, ran, write, editing, built } = reading(SOURCE, BASE)
  await ran()
  write({ "packages/app/src/a.txt": "next" })
  editing(EDIT, undo)
  expect((await run(["build"])).stderr).toContain(`The result is not stored: ${reason} while it ran.`)
  editing()
  write({ [SOURCE]: "base\n" })
  expect([await ran(), built(), await ran()]).toEqual([["app"], "base\n", []])
})

test("the same where a task that is not in the run declares that source as its output", async () => {
  const config = { tasks: { build: BUILD, format: { cache: false, outputs: ["*.txt"] } } }
  const base = { "packages/base/package.json": json({ name: "base", scripts: { format: "true" } }) }
  const { run, commit, editing } = reading(SOURCE, { ...BASE, ...base }, config)
  commit()
  editing(EDIT)
  expect((await run(["build"])).stderr).toContain(`The result is not stored: ${SOURCE} changed while it ran.`)
})

const LIB = "packages/lib/src/a.txt"

test("nothing is kept of a build on an uncached task whose source was edited and put back", async () => {
  const config = { tasks: { build: BUILD, "lib#build": { ...BUILD, cache: false } } }
  const lib = manifest("lib", {
    build: "sh ../../.turbo/stash; mkdir -p dist; cp src/a.txt dist/out; sh ../../.turbo/pop",
  })
  const { ran, write, built } = reading("packages/lib/dist/out", lib, config)
  write({ ".turbo/stash": "", ".turbo/pop": "" })
  await ran()
  write({ [LIB]: "mine\n", ".turbo/stash": "sleep 0.05; echo lib > src/a.txt", ".turbo/pop": "echo mine > src/a.txt" })
  await ran()
  write({ ".turbo/stash": "", ".turbo/pop": "" })
  expect([await ran(), built(), await ran()]).toEqual([["app"], "mine\n", []])
})

const CUTOFF = { "gantry.json": json({ tasks: { build: { cutoff: true } } }) }

test("nothing is kept of a build during which the outputs behind a cutoff change", async () => {
  const { ran, write, editing, built } = reading("packages/lib/dist/out", CUTOFF)
  await ran()
  write({ "packages/app/src/a.txt": "next" })
  editing("echo other > packages/lib/dist/out")
  await ran()
  editing()
  expect([await ran(), built(), await ran()]).toEqual([["app"], "lib\n", []])
})

test("a build that always writes among those outputs is stored", async () => {
  const { run, write, editing } = reading("packages/lib/dist/out", CUTOFF)
  for (const round of ["1", "2"]) {
    write({ "packages/app/src/a.txt": round })
    editing(`echo ${round} > packages/lib/dist/state`)
    expect(await run(["build"])).toMatchObject({ code: 0, stderr: "" })
  }
})

test("a build behind the cutoff of an uncached task that adds a source is stored", async () => {
  const config = { tasks: { build: BUILD, "lib#build": { ...BUILD, cache: false } } }
  const lib = manifest("lib", { build: "touch src/generated; mkdir -p dist; cp src/a.txt dist/out" })
  const cutoff = { "gantry.json": json({ tasks: { "lib#build": { cutoff: true } } }) }
  const { run } = reading("packages/lib/dist/out", { ...lib, ...cutoff }, config)
  expect(await run(["build"])).toMatchObject({ code: 0, stderr: "" })
})

test("a build is stored in a clean checkout, though a generator before it writes into its package", async () => {
  const config = {
    tasks: {
      early: {},
      "lib#generate": { dependsOn: ["app#early"], cache: false },
      build: { dependsOn: ["lib#generate"] },
    },
  }
  const generate = "sleep 0.05; touch ../app/src/generated; sleep 0.05"
  const { run } = monorepo(config, { ...manifest("lib", { generate }), ...manifest("app", { early: "true" }) })
  expect(await run(["app#build"])).toMatchObject({ code: 0, stderr: "" })
})

test("nothing is kept of a build that has read a file which came before it and went while it ran", async () => {
  // To Gantry, a write outside the command's folder is a person's.
  const lib = manifest("lib", { build: "sleep 0.05; echo draft > ../app/src/new; sleep 0.05" })
  const { run, editing } = reading("packages/app/src/new", lib)
  editing("", "rm packages/app/src/new")
  expect((await run(["build"])).stderr).toContain("not stored: packages/app/src/new removed while it ran.")
})

/** By this run's clock, reading the upstream of `lib` again uses up the time for that. Gives its events, and whose results it shared. */
const hurried = async (root) => {
  const server = await mock()
  let skew = 0
  const events = []
  await Effect.flatMap(Workspace.load({ cwd: root }), (all) =>
    Pipeline.run(all, { command: "build", output: "none", onEvent: (event) => events.push(event) }),
  ).pipe(
    Effect.provideService(Files, { ...NodeFiles.service, now: () => Date.now() + (skew += 60_000) }),
    Effect.provide([NodeGantry.layer, RemoteCache.layer({ api: server.api, token: Redacted.make("token") })]),
    Effect.runPromise,
  )
  const shared = events.filter(({ _tag, key }) => _tag === "CacheStored" && server.artifacts.has(key))
  return { events, shared: shared.map(({ task }) => task.id) }
}

test("a result that had to wait for its dependencies to be read again is uploaded after that", async () => {
  expect((await hurried(reading(SOURCE, BASE).root)).shared).toEqual(["lib#build", "app#build"])
})

test("such a result is neither stored nor uploaded if they have changed", async () => {
  const { root, ran, write, editing, built } = reading(SOURCE, BASE)
  editing(EDIT)
  const { events, shared } = await hurried(root)
  expect(shared).toEqual(["lib#build"])
  expect(events.filter(({ _tag }) => _tag === "CacheStored" || _tag === "Warning")).toMatchObject([
    { _tag: "CacheStored", task: { id: "lib#build" } },
    { task: { id: "app#build" }, message: `The result is not stored: ${SOURCE} changed while it ran.` },
  ])
  editing()
  write({ [SOURCE]: "base\n" })
  expect([await ran(), built()]).toEqual([["app"], "base\n"])
})

test("a declared output among a dependency's inputs is no edit", async () => {
  const config = { tasks: { build: { ...BUILD, dependsOn: ["check"], inputs: ["src/**"] }, check: {} } }
  const { run, write } = monorepo(config, manifest("lib", { check: "true" }))
  write({ ".gitignore": "ran\n" })
  expect(await run(["build"])).toMatchObject({ code: 0, stderr: "" })
})

test("a build that always writes a dependency's source again is stored at once", async () => {
  const { ran, editing } = reading(SOURCE, BASE)
  editing(`echo base > ${SOURCE}`)
  expect([await ran(), await ran()]).toEqual([["lib", "app"], []])
})

test("nothing is kept of a build during which its slice of the lockfile changes", async () => {
  const { ran, write, editing, built } = reading("package-lock.json", LOCKED)
  write({ ".turbo/next": lockfile("2.0.0") })
  editing("cp .turbo/next package-lock.json")
  await ran()
  editing()
  write({ "package-lock.json": lockfile("1.0.0") })
  expect([await ran(), built()]).toEqual([["app"], lockfile("1.0.0")])
})

test("nor of one during which a dependency's slice changes", async () => {
  const files = {
    ...LOCKED,
    "package.json": json({ packageManager: "npm@10.8.2", workspaces: ["packages/*"] }),
    ...manifest("lib", {}, { dependencies: { x: "*" } }),
  }
  const { run, write, editing } = reading("package-lock.json", files)
  write({ ".turbo/next": lockfile("2.0.0") })
  editing("cp .turbo/next package-lock.json")
  expect((await run(["build"])).stderr).toContain("not stored: the lockfile changed for lib:build while it ran.")
})

test("a change in another package's slice does not keep it from being stored", async () => {
  const { ran, write, editing } = reading("vendor/a", LOCKED)
  write({ ".turbo/next": lockfile("1.0.0", "2.0.0") })
  editing("cp .turbo/next package-lock.json")
  await ran()
  expect(await ran()).toEqual([])
})

test("a watch follows a folder that is installed from the repository", async () => {
  const { root, write, built } = reading("vendor/a", LOCKED)
  const { child, printed, ended } = start(["watch", "build"], { cwd: root })
  await printed("Watching for changes")
  write({ "vendor/a": "two" })
  await expect.poll(built, { timeout: 20_000 }).toBe("two")
  child.kill("SIGINT")
  await ended
})
