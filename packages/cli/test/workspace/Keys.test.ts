import * as fs from "node:fs"
import { expect, test } from "vitest"
import { BUILD, json, manifest, monorepo, noting } from "../support/Monorepo.js"

const BOTH = ["lib", "app"]
const withBuild = (more: object, root: object = {}) => ({ ...root, tasks: { build: { ...BUILD, ...more } } })

test("an edit misses its package and the dependents, and a hit restores outputs and replays the log", async () => {
  const { ran, run, write, read, path } = monorepo()
  expect(await ran()).toEqual(BOTH)
  write({ "packages/app/src/a.txt": "new\n", "README.md": "no input" })
  expect(await ran()).toEqual(["app"])
  write({ "packages/lib/notes.md": "any file counts" })
  expect(await ran()).toEqual(BOTH)
  fs.rmSync(path("packages/app/dist"), { recursive: true })
  expect((await run(["build"])).stdout).toContain("app:build: cache hit, restored 1 file\napp:build: built app\n")
  expect(read("packages/app/dist/out")).toBe("new\n")
})

test("default inputs are the tracked and the unignored files, also after .gitignore is edited", async () => {
  const { ran, write, commit, git } = monorepo(undefined, {
    "packages/app/.gitignore": "*.gen\n",
    "packages/app/kept.gen": "1",
  })
  commit()
  git("add", "-f", "packages/app/kept.gen")
  await ran()
  write({ "packages/app/loose.gen": "1" })
  expect(await ran()).toEqual([])
  write({ "packages/app/kept.gen": "2" })
  expect(await ran()).toEqual(["app"])
  write({ "packages/app/.gitignore": "" })
  await ran()
  write({ "packages/app/loose.gen": "2" })
  expect(await ran()).toEqual(["app"])
})

test("inputs narrow the key, count ignored files, and keep the manifest", async () => {
  const { ran, write } = monorepo(withBuild({ inputs: ["src/**", ".env"] }))
  await ran()
  write({ "packages/lib/notes.md": "" })
  expect(await ran()).toEqual([])
  write({ "packages/app/.env": "A=1" })
  expect(await ran()).toEqual(["app"])
  write(manifest("app", {}, { description: "new" }))
  expect(await ran()).toEqual(["app"])
})

test("exclusions alone are taken from the default inputs", async () => {
  const { ran, write } = monorepo(withBuild({ inputs: ["!*.md"] }))
  await ran()
  write({ "packages/app/notes.md": "" })
  expect(await ran()).toEqual([])
  write({ "packages/app/src/a.txt": "" })
  expect(await ran()).toEqual(["app"])
})

test("odd names and line ends count, and the miss names the file", async () => {
  const name = `packages/app/pages/[slug] "é".txt`
  const { ran, run, write } = monorepo(undefined, { [name]: "a\n" })
  await ran()
  write({ [name]: "a\r\n" })
  expect((await run(["build"])).stdout).toContain(`app:build: cache miss: ${name} changed`)
})

test("a list of which nothing matches is one warning", async () => {
  const serving = withBuild({
    inputs: ["$TURBO_DEFAULT$", ".env*"],
    outputs: [".next/**", "!.next/cache/**", "dist/**"],
  })
  expect((await monorepo(serving).run(["build"])).stderr).toBe("")
  const { stderr } = await monorepo(withBuild({ outputs: ["out/**"] })).run(["build"])
  expect(stderr).toBe('lib:build: warning: "out/**" in its outputs matches nothing, and likewise in 1 more.\n')
})

test("global dependencies, from the config or the flag, miss everything", async () => {
  const { ran, write } = monorepo(withBuild({}, { globalDependencies: [".env"] }))
  await ran("build --global-deps=*.txt")
  for (const name of [".env", "shared.txt"]) {
    write({ [name]: "1" })
    expect(await ran("build --global-deps=*.txt")).toEqual(BOTH)
  }
})

test("an edit in a package that the root depends on misses everything, and is named", async () => {
  const root = { packageManager: "npm@10.8.2", workspaces: ["packages/*"], devDependencies: { lib: "*" } }
  const { ran, run, write } = monorepo(withBuild({ dependsOn: [] }), { "package.json": json(root) })
  await ran()
  expect(await ran()).toEqual([])
  write({ "packages/lib/src/a.txt": "new" })
  const { stdout } = await run(["build"])
  expect(stdout).toContain("app:build: cache miss: the root's dependency lib changed")
  expect(stdout).toContain("lib:build: cache miss: packages/lib/src/a.txt changed")
})

test("declared and inferred variables count; excluded and passed-through ones do not", async () => {
  const { ran } = monorepo(
    withBuild({ env: ["API_*", "!API_KEY"], passThroughEnv: ["SECRET"] }, { globalEnv: ["STAGE*"] }),
    manifest("app", {}, { devDependencies: { vite: "^5.0.0" } }),
  )
  await ran()
  expect(await ran("build", { env: { API_KEY: "1", SECRET: "1", OTHER: "1" } })).toEqual([])
  expect(await ran("build", { env: { API_URL: "1" } })).toEqual(BOTH)
  expect(await ran("build", { env: { STAGE_NAME: "" } })).toEqual(BOTH)
  expect(await ran("build", { env: { VITE_X: "1" } })).toEqual(["app"])
  expect(await ran("build --framework-inference false", { env: { VITE_X: "2" } })).toEqual([])
  expect(await ran("build --env-mode=loose")).toEqual(BOTH)
})

test("arguments reach the named task as text, and change only its key", async () => {
  const { ran, read } = monorepo(
    { tasks: { build: BUILD, test: { dependsOn: ["build"] } } },
    manifest("app", { test: noting("test", "printf '%s\\n' > ../../.env") }),
  )
  await ran("test")
  expect(await ran("test -- $(false) a;b")).toEqual(["test"])
  expect(read(".env")).toBe("$(false)\na;b\n")
  expect(await ran("test")).toEqual([])
})

test("hooks run around their script, and are cached with it", async () => {
  const { ran } = monorepo(undefined, manifest("app", { prebuild: noting("pre"), postbuild: noting("post") }))
  expect(await ran()).toEqual(["lib", "pre", "app", "post"])
  expect(await ran()).toEqual([])
})

test("a dependent hashes what its dependency has just written", async () => {
  const { ran, write, read } = monorepo(
    { tasks: { gen: { cache: false }, build: { ...BUILD, dependsOn: ["gen"] } } },
    { ...manifest("app", { gen: "cp ../../.env src/a.txt" }), ".env": "1" },
  )
  await ran("app#build")
  write({ ".env": "2" })
  await ran("app#build")
  expect(read("packages/app/dist/out")).toBe("2")
})

test("cutoff stops a rebuild at unchanged outputs", async () => {
  const { ran, write } = monorepo(undefined, { "gantry.json": json({ tasks: { build: { cutoff: true } } }) })
  await ran()
  write({ "packages/lib/notes.md": "" })
  expect(await ran()).toEqual(["lib"])
  write({ "packages/lib/src/a.txt": "new" })
  expect(await ran()).toEqual(BOTH)
})

test("cutoff does not hide a change of the manifest, which says what an import leads to", async () => {
  const { ran, write, read } = monorepo(undefined, { "gantry.json": json({ tasks: { build: { cutoff: true } } }) })
  await ran()
  const lib = "packages/lib/package.json"
  write({ [lib]: json({ ...JSON.parse(read(lib)), exports: "./dist/other" }) })
  expect(await ran()).toEqual(BOTH)
})

const READS_LIB = manifest("app", { build: noting("app", "mkdir -p dist && cat ../lib/dist/out > dist/out") })

test("a build from stale outputs under --only is no hit once they are fresh", async () => {
  const { ran, write, read } = monorepo(undefined, READS_LIB)
  await ran()
  write({ "packages/lib/src/a.txt": "new" })
  expect(await ran("build --only -F app")).toEqual(["app"])
  expect(await ran("build --only -F app")).toEqual([])
  await ran("lib#build")
  expect(await ran("build --only -F app")).toEqual(["app"])
  expect(await ran()).toEqual(["app"])
  expect(read("packages/app/dist/out")).toBe("new")
})

test("--parallel starts all at once, and what it builds is no hit for an ordered run", async () => {
  const waits = "until [ -e ../app/dist/out ]; do sleep 0.02; done; mkdir -p dist; cat src/* > dist/out"
  const { ran, read } = monorepo(undefined, {
    ...READS_LIB,
    ...manifest("lib", { build: waits.replace("-e", "-s") }),
    "packages/lib/dist/out": "stale",
  })
  await ran("build --parallel --concurrency=1")
  expect(read("packages/app/dist/out")).toBe("stale")
  expect(await ran()).toEqual(["app"])
  expect(read("packages/app/dist/out")).toBe("lib\n")
})

test("a build from stale outputs under --parallel is no hit once they are fresh", async () => {
  const waits = "until [ -s ../app/dist/out ]; do sleep 0.02; done; cat src/* > dist/out"
  const { ran, read } = monorepo(undefined, {
    ...READS_LIB,
    ...manifest("lib", { build: waits }),
    "packages/lib/dist/out": "stale",
  })
  await ran("build --parallel")
  expect(await ran("build --parallel")).toEqual(["app"])
  expect(read("packages/app/dist/out")).toBe("lib\n")
  expect(await ran("build --parallel")).toEqual([])
})

test("a restored .gitignore rules the inputs of the tasks after it", async () => {
  const tasks = {
    build: BUILD,
    "lib#rules": { dependsOn: ["build"], outputs: ["../.gitignore"] },
    "app#build": { ...BUILD, dependsOn: ["lib#rules"] },
  }
  const { ran, path } = monorepo(
    { tasks },
    { ...manifest("lib", { build: "true", rules: "echo '*.gen' > ../.gitignore" }), "packages/app/a.gen": "" },
  )
  expect(await ran()).toEqual(["app"])
  fs.rmSync(path("packages/.gitignore"))
  expect(await ran()).toEqual([])
})

test("a workspace keeps its keys from release to release, so that stored entries still hit", async () => {
  const { run, root } = monorepo()
  const { tasks } = JSON.parse((await run(["build", "--dry=json"], { env: { HOME: root } })).stdout)
  expect(tasks.map(({ hash }) => hash)).toEqual([
    "cd748562dcda5ec1432a142e8266f8b2",
    "3aab8aaf4acda457a5fd1d2668358bf2",
  ])
})
