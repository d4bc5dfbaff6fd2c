import * as fs from "node:fs"
import { expect, test } from "vitest"
import { BUILD, json, manifest, monorepo } from "../support/Monorepo.js"
import { project } from "../support/Project.js"
import { bothAsJson, expectSamePlan, gantry, turbo } from "../support/Turbo.js"

const ENV = {
  STAGE: "hidden",
  API_URL: "hidden",
  API_KEY: "hidden",
  SECRET: "hidden",
  SHARED: "hidden",
  VITE_X: "hidden",
}

const fixture = (scripts = {}) => {
  const build = {
    ...BUILD,
    env: ["API_*", "!API_KEY"],
    passThroughEnv: ["SECRET"],
    outputs: ["dist/**", "!dist/tmp/**"],
  }
  const made = monorepo(
    {
      globalEnv: ["STAGE"],
      globalPassThroughEnv: ["SHARED"],
      globalDependencies: ["shared.txt"],
      tasks: {
        build,
        test: { dependsOn: ["build"], inputs: ["$TURBO_DEFAULT$", "!src/**", "$TURBO_ROOT$/shared.txt"] },
      },
    },
    { "shared.txt": "1", ...manifest("app", { test: "true", ...scripts }, { devDependencies: { vite: "^5.0.0" } }) },
  )
  made.commit()
  return made
}

/** Each tool has its own keys, ids, times and command line. */
const OWN = /^(id|turboVersion|rootKey|hash|hashOf\w+|startTime|endTime|timeSaved)$/
const comparable = (data: object) =>
  JSON.parse(JSON.stringify(data, (key, value) => (OWN.test(key) ? typeof value : value)))

test("a dry run has Turborepo's fields and values, and no variable's value", async () => {
  const both = await bothAsJson(["run", "test", "--dry=json"], fixture().root, ENV)
  expect(comparable(both.gantry)).toEqual(comparable(both.turbo))
  expect(json(both.gantry)).not.toContain("hidden")
})

test("so has that of a single package, and that of --only", async () => {
  const { root } = project({
    "package.json": json({ name: "one", packageManager: "npm@10.8.2", scripts: { a: "true", b: "true" } }),
    "turbo.json": json({ tasks: { a: { dependsOn: ["b"] }, b: {} } }),
  })
  expect(await expectSamePlan(["a", "--single-package"], root)).toEqual(["a", "b"])
  expect(await expectSamePlan(["build", "--only", "-F", "app"], fixture().root)).toEqual(["app#build"])
})

test.each(["app#build", "app#build -F lib", "build -F !app", "build -F //"])(
  "%s lists Turborepo's packages",
  async (line) => {
    await expectSamePlan(line.split(" "), fixture().root)
  },
)

test("a link among the inputs is listed with its target's digest, as in Turborepo", async () => {
  const { run, path, git, commit } = monorepo()
  fs.symlinkSync("src/a.txt", path("packages/lib/link"))
  commit()
  const { tasks } = JSON.parse((await run(["lib#build", "--dry=json"])).stdout)
  expect(tasks[0].inputs.link).toBe(String(git("rev-parse", "HEAD:packages/lib/src/a.txt")).trim())
})

test("the text of a dry run tells what is cached, and why not", async () => {
  const { run, ran, write } = monorepo()
  await ran()
  write({ "packages/app/src/a.txt": "new" })
  const { stdout } = await run(["build", "--dry"])
  expect(stdout).toMatch(
    /app#build\n[^]*= false\n[^]*Miss Reason += packages\/app\/src\/a.txt changed\n[^]*lib#build\n[^]*\(Local\) += true/,
  )
  expect(JSON.parse((await run(["build", "--dry", "json"])).stdout).tasks[1].cache).toMatchObject({
    status: "HIT",
    source: "LOCAL",
  })
})

test("a summary has Turborepo's fields and values, for a run and for a hit", async () => {
  const { root, path, read } = fixture()
  const summaryOf = async (tool: typeof turbo) => {
    expect((await tool(["run", "test", "--summarize", "--token", ""], root, ENV)).code).toBe(0)
    const [name] = fs.readdirSync(path(".turbo/runs"))
    const summary = JSON.parse(read(`.turbo/runs/${name}`))
    expect(name).toBe(`${summary.id}.json`)
    fs.rmSync(path(".turbo/runs"), { recursive: true })
    for (const task of summary.tasks) {
      task.expandedOutputs = task.expandedOutputs.filter((output: string) => output.endsWith("/out"))
      task.cache = task.cache.status
    }
    return comparable({
      ...summary,
      execution: { ...summary.execution, command: summary.execution.command.split(" ")[2] },
    })
  }
  for (const cached of [0, 3]) {
    const ours = await summaryOf(gantry)
    expect(ours).toEqual(await summaryOf(turbo))
    expect(ours.execution.cached).toBe(cached)
  }
})

test("a summary records a failure, and leaves a token out", async () => {
  const { run, path, read } = monorepo(undefined, manifest("lib", { build: "exit 3" }))
  await run(["build", "--token=hidden"], { env: { TURBO_RUN_SUMMARY: "true" } })
  const { execution, tasks } = JSON.parse(read(`.turbo/runs/${fs.readdirSync(path(".turbo/runs"))[0]}`))
  expect(execution).toMatchObject({ command: "gantry build", failed: 1, attempted: 1, exitCode: 3 })
  expect(tasks).toMatchObject([{ taskId: "lib#build", execution: { exitCode: 3, error: expect.any(String) } }])
})

test.each(["ls", "ls app lib", "ls -F lib", "ls --affected"])("%s gives Turborepo's JSON", async (line) => {
  const { root, write } = fixture()
  write({ "packages/app/src/a.txt": "new" })
  const both = await bothAsJson([...line.split(" "), "--output=json"], root)
  expect(both.gantry).toEqual(both.turbo)
})

test.each(["strict", "loose"])("in %s mode a script sees the variables that it sees under Turborepo", async (mode) => {
  const { root, read } = fixture({ test: "env > ../../.env" })
  const env = { ...ENV, NODE_ENV: "x", LC_ALL: "C", NEXT_X: "x", GITHUB_SHA: "x", TZ: "UTC", AWS_REGION: "x", CI: "1" }
  const seenUnder = async (tool: typeof turbo) => {
    expect((await tool(["run", "app#test", "--only", `--env-mode=${mode}`], root, env)).code).toBe(0)
    return [...Object.keys(env), "TURBO_HASH", "npm_package_name"].filter((name) =>
      `\n${read(".env")}`.includes(`\n${name}=`),
    )
  }
  const ours = await seenUnder(gantry)
  expect(ours).toEqual(await seenUnder(turbo))
  expect(ours.includes("AWS_REGION")).toBe(mode === "loose")
})
