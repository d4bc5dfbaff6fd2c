import * as Format from "@gantry/node/replay/Format.js"
import * as RecordFiles from "@gantry/node/replay/RecordFiles.js"
import * as Section from "@gantry/node/replay/Section.js"
import * as fs from "node:fs"
import { join, resolve } from "node:path"
import { describe, expect, test } from "vitest"
import { repository } from "../support/Bin.js"
import { json, manifest } from "../support/Monorepo.js"
import { checkout, NAMES, steady, TURBO } from "./Checkout.js"

const OFF = { env: { GANTRY_NO_REPLAY: "1" } }

const recordsIn = (folder) => fs.readdirSync(folder).filter((name) => name !== ".gitignore")

describe("a run in which nothing has changed", () => {
  test("prints what the engine would, in its order, without loading it", async () => {
    const c = checkout()
    const replayed = await c.settle()
    const plain = await c.go("build", OFF)
    expect(plain.replayed).toBe(false)
    expect(replayed.code).toBe(0)
    expect(replayed.stdout).toMatch(/lib:build: built lib\n[^]*4 cached, 4 total[^]*Time: +\d/)
    expect(steady(replayed.stdout, c.root)).toBe(steady(plain.stdout, c.root))
    expect(replayed.stderr).toBe(plain.stderr)
  })

  test("counts as a use of its entries, and is the run that the report shows", async () => {
    const c = checkout()
    await c.settle()
    for (const entry of NAMES.flatMap(c.entries)) fs.utimesSync(entry, 1000, 1000)
    fs.rmSync(c.at(".gantry/last-run"), { recursive: true })
    const before = Date.now()
    expect((await c.go()).replayed).toBe(true)
    await c.go("cache prune --max-age=1h")
    expect(NAMES.flatMap(c.entries)).toHaveLength(4)
    const record = JSON.parse(c.read(".gantry/last-run/record"))
    expect(record.startedAt).toBeGreaterThanOrEqual(before)
    expect(record.tasks.filter(({ status }) => status === "cached")).toHaveLength(4)
    expect((await c.go("report report.html")).code).toBe(0)
    expect(c.read("report.html")).toContain("built right")
  })

  test("is replayed from a package's folder, and for each command line by itself", async () => {
    const c = checkout()
    await c.settle()
    const inLeft = await c.settle("build", { cwd: "packages/left" })
    expect(inLeft.stdout).toContain("2 cached, 2 total")
    expect(await c.go()).toMatchObject({ replayed: true, stdout: expect.stringContaining("4 cached, 4 total") })
  })

  test("is replayed whatever the value of a variable that nothing reads, and keeps no value", async () => {
    const c = checkout()
    await c.settle("build", { env: { OLDPWD: "/one", FLAVOUR: "top-secret" } })
    expect((await c.go("build", { env: { OLDPWD: "/two", FLAVOUR: "top-secret" } })).replayed).toBe(true)
    for (const name of recordsIn(c.at(".gantry/replay")))
      expect(c.read(`.gantry/replay/${name}`)).not.toContain("top-secret")
  })

  test("passes a long log whole through a slow pipe, and ends when its reader goes", async () => {
    const c = checkout(manifest("lib", { build: "mkdir -p dist && touch dist/out && seq 1 100000" }))
    await c.settle()
    const slow = await c.go("build", { shell: '"$@" | (sleep 0.2; grep -c "^lib:build: [0-9]")' })
    expect(slow).toMatchObject({ replayed: true, stdout: "100000\n" })
    expect(await c.go("build", { shell: '"$@" | head -1' })).toMatchObject({ replayed: true, code: 0 })
  })

  test.each(["build", "build --dry=json"])("%s rests on no file that its record lacks", async (line) => {
    const c = checkout({
      "gantry.json": json({ tasks: { build: { envFile: [".env.base"] } } }),
      ...Object.fromEntries(NAMES.map((name) => [`packages/${name}/.env.base`, "A=1"])),
    })
    const env = { TURBO_API: "http://127.0.0.1:9" }
    await c.settle("build", { env })
    await c.settle(line, { env })
    const folder = line === "build" ? c.at(".gantry/replay") : join(c.userCache, "gantry/replay")
    const memory = RecordFiles.read(join(folder, recordsIn(folder)[0]))
    const parts = Format.partsOf(memory)
    const recorded = new Set(
      Array.from({ length: Format.headerOf(parts).sections }, (_, place) => Section.decode(parts.at(place))).flatMap(
        ({ prefix, paths, listings }) => [
          ...paths.split("\0").map((path) => resolve(prefix + path)),
          ...listings.map(([path]) => path),
        ],
      ),
    )
    const { looks } = await c.go(line, { env: { ...env, ...OFF.env } })
    // The working directory, Gantry's own code, what only saves time, and what a run writes.
    const exempt = (path) =>
      path === c.root ||
      path.startsWith(repository) ||
      path.startsWith(c.userCache) ||
      /\.gantry\/(last-run|cache\/v1\/(memos|tmp|\.gitignore))/.test(path)
    const seen = [...new Set(looks.map(([, path]) => resolve(path)))].filter((path) => !exempt(path))
    expect(seen).toContain(c.at("turbo.json"))
    expect(seen.filter((path) => !recorded.has(path))).toEqual([])
  })
})

const withBuild = (build, more = {}) => ({
  "turbo.json": json({ tasks: { build: { ...TURBO.tasks.build, ...build }, ...more } }),
})
const rootManifest = (more) => ({
  "package.json": json({ name: "root", packageManager: "npm@10.8.2", scripts: { build: "cat shared.txt" }, ...more }),
})

test.each([
  ["explicit inputs", withBuild({ inputs: ["src/**"] }), "packages/app/dist/out"],
  ["inputs beside the default ones", withBuild({ inputs: ["$TURBO_DEFAULT$", ".env*"] }), "packages/app/dist/out"],
  ["a root task", { ...withBuild({}, { "//#build": {} }), ...rootManifest({ workspaces: ["packages/*"] }) }, ".env"],
  ["a single package", { ...withBuild({ outputs: [] }), ...rootManifest({}) }, ".env"],
])("a checkout with %s is replayed, until git tracks a file that it ignored", async (_, files, ignored) => {
  const c = checkout({ ".env": "", ...files })
  await c.settle()
  c.git("add", "-f", ignored)
  expect((await c.go()).stdout).toMatch(/cache miss: \S+ added/)
})

test("a replayed dry run sees a new file among the outputs behind a cutoff", async () => {
  const c = checkout({ "gantry.json": json({ tasks: { build: { cutoff: true } } }) })
  await c.settle()
  c.write({ "packages/lib/src/a.txt": "other\n" })
  const before = await c.settle("build --dry")
  c.write({ "packages/lib/dist/extra": "" })
  const { stdout } = await c.go("build --dry")
  expect(stdout).not.toBe(before.stdout)
  expect(stdout).toBe((await c.go("build --dry", OFF)).stdout)
})

describe("the engine takes over", () => {
  test.each([
    ["a config in code appears", (c) => c.write({ "gantry.config.mjs": "throw new Error('evaluated')" }), /evaluated/],
    ["a package is added", (c) => c.write({ ...manifest("new"), "packages/new/src/a": "" }), /5 total/],
    ["a server is linked", (c) => c.write({ ".turbo/config.json": "{" }), /not a JSON object/],
    [
      "the record is damaged",
      (c) => recordsIn(c.at(".gantry/replay")).forEach((name) => fs.truncateSync(c.at(`.gantry/replay/${name}`), 200)),
      /4 cached/,
    ],
  ])("when %s", async (_, change, said) => {
    const c = checkout()
    await c.settle()
    change(c)
    const { replayed, stdout, stderr } = await c.go()
    expect(replayed).toBe(false)
    expect(stdout + stderr).toMatch(said)
  })

  test.each([
    ["build --summarize", {}],
    ["build", { TURBO_RUN_SUMMARY: "true" }],
    ["build", { TURBO_LOG_FILE: "true" }],
    ["build --affected", { TURBO_SCM_BASE: "HEAD" }],
    ["build --filter=[HEAD]", {}],
  ])("every time for %s with %j", async (line, env) => {
    const c = checkout({ "packages/app/src/b.txt": "" })
    c.write({ "packages/app/src/b.txt": "changed" })
    await c.settle()
    for (let runs = 0; runs < 3; runs++) expect(await c.go(line, { env })).toMatchObject({ code: 0, replayed: false })
  })

  test("and opens no entry of what is unchanged", async () => {
    const c = checkout()
    await c.settle()
    c.write({ "packages/right/src/a.txt": "other\n" })
    expect(await c.go()).toMatchObject({ ran: ["app", "right"], opened: [] })
  })

  // So many files start the second thread.
  const many = Object.fromEntries(
    Array.from({ length: 13_000 }, (_, at) => [`packages/${NAMES[at % 4]}/more/${at}`, ""]),
  )

  test("when one of very many files changes, whichever thread looks at it", async () => {
    const c = checkout(many)
    for (const name of ["lib", "app"]) {
      await c.settle()
      c.write({ [`packages/${name}/more/${NAMES.indexOf(name)}`]: "changed" })
      expect((await c.go()).ran).toContain(name)
    }
  })

  test.each([
    ["few", {}],
    ["many", many],
  ])("and stores nothing that was built while one of a recalled dependency's %s sources changed", async (_, files) => {
    const script =
      "mkdir -p dist && cat ../lib/src/a.txt > dist/out && if test -e ../../ran.edit; then echo new > ../lib/src/a.txt; fi"
    const c = checkout({ ...files, ...manifest("app", { build: script }) })
    await c.settle()
    c.write({ "packages/app/src/a.txt": "other\n", "ran.edit": "" })
    const { stderr, opened } = await c.go()
    expect(opened).not.toContain("lib")
    expect(stderr).toContain("The result is not stored: packages/lib/src/a.txt changed")
  })

  test("for a task that is never cached, and recalls what that depends on", async () => {
    const c = checkout({
      "turbo.json": json({ ...TURBO, tasks: { ...TURBO.tasks, "app#build": { dependsOn: ["^build"], cache: false } } }),
    })
    await c.settle("build -F left -F right")
    await c.go()
    await c.go()
    expect(await c.go()).toMatchObject({ replayed: false, ran: ["app"], opened: [] })
  })
})

test("a repeated dry run has a new id, follows the branch, and leaves the checkout as it is", async () => {
  const c = checkout()
  const first = JSON.parse((await c.settle("build --dry=json")).stdout)
  const second = await c.go("build --dry=json")
  expect(second.replayed).toBe(true)
  expect(JSON.parse(second.stdout)).toEqual({ ...first, id: expect.stringMatching(/^\w{27}$/) })
  expect(JSON.parse(second.stdout).id).not.toBe(first.id)
  expect(c.has(".gantry")).toBe(false)

  c.git("branch", "other")
  c.git("symbolic-ref", "HEAD", "refs/heads/other")
  expect(JSON.parse((await c.settle("build --dry=json")).stdout).scm.branch).toBe("other")
  const next = String(c.git("commit-tree", "HEAD^{tree}", "-m", "Next")).trim()
  c.git("update-ref", "refs/heads/other", next)
  expect(JSON.parse((await c.go("build --dry=json")).stdout).scm.sha).toBe(next)
})
