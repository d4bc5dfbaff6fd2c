import * as fs from "node:fs"
import { describe, expect, test } from "vitest"
import { BUILD, json, manifest } from "../support/Monorepo.js"
import { config, project } from "../support/Project.js"
import { audited, canTrace } from "./Audited.js"

const isAlive = (pid: number) => {
  try {
    return !/\) Z /.test(fs.readFileSync(`/proc/${pid}/stat`, "utf8"))
  } catch {
    return false
  }
}

describe.skipIf(!canTrace)("with strace", () => {
  test("prints a finding with its task, reason and mend, stores nothing, and gives the task its usual key", async () => {
    const { run, read } = audited(
      "mkdir -p dist && cat ../../base ../lib/dist/out > dist/out && echo $TURBO_HASH > dist/key",
      { base: "" },
    )
    const { code, stdout } = await run(["audit", "build"])
    expect(code).toBe(1)
    expect(stdout).toBe(`
app#build input base: read, but not in the key, so an edit would still hit
  "inputs": ["$TURBO_DEFAULT$", "$TURBO_ROOT$/base"]

lib#build advice: its dependents in this run read only its outputs, so cutoff is safe for them
  "cutoff": true

1 finding in 1 of 2 tasks.
`)
    const key = read("packages/app/dist/key")
    expect((await run(["build"])).stdout).not.toContain("cache hit")
    expect(read("packages/app/dist/key")).toBe(key)
    expect((await run(["audit", "build"])).stderr).toContain("Running lib#build")
  })

  test("mends a read of a dependency's sources, of its outputs, and of the commit", async () => {
    const scripts = { lint: "cat ../lib/src/a.txt", test: "cat ../lib/dist/out; git rev-parse HEAD" }
    const { audit, run, read } = audited("true", manifest("app", scripts), {
      tasks: { build: BUILD, lint: {}, test: {} },
    })
    await run(["lib#build"])
    expect((await audit("lint test --fix")).found).toEqual([
      "app#lint input packages/lib/src/a.txt",
      "app#test input .git",
      "app#test input packages/lib/dist/out",
    ])
    expect(JSON.parse(read("gantry.json")).tasks).toEqual({
      lint: { dependencyInputs: true },
      test: { inputCommands: ["git rev-parse HEAD"] },
      "app#test": { dependsOn: ["lib#build"], inputCommands: ["git rev-parse HEAD"] },
    })
    expect(await audit("lint test")).toMatchObject({ code: 0, clean: true })
  })

  test("passes over what gantry.json accepts, and refuses an acceptance without a reason", async () => {
    const accepting = (entry: object) => ({ "gantry.json": json({ audit: { accept: [entry] } }) })
    const entry = { task: "app#build", kind: "input", name: "docs/**" }
    const { audit, run, write } = audited("cat ../../docs/a", {
      "docs/a": "",
      ...accepting({ ...entry, reason: "Only printed." }),
    })
    expect(await audit()).toMatchObject({ code: 0, accepted: [{ names: ["docs/a"], reason: "Only printed." }] })
    write(accepting(entry))
    expect((await run(["audit", "build"])).stderr).toMatch(/gantry\.json:1:\d+[^]*This needs a "reason"/)
  })

  test("takes any bytes in a path, and follows links", async () => {
    const odd = 'a "<b>) = 3 \\é\n\x1b[0m'
    const { audit, run, path } = audited(String.raw`cat ../../a* linked; echo > "$(printf 'x\377')"; mv x* ../../`, {
      [odd]: "",
      target: "",
    })
    fs.symlinkSync("../../target", path("packages/app/linked"))
    expect((await audit()).found).toEqual([`app#build input ${odd}`, "app#build output x\ufffd"])
    expect((await run(["audit", "build"])).stdout).toContain('input a "<b>) = 3 \\é\\u000a\\u001b[0m: read')
  })

  test("sees the variables of a script that sets NODE_OPTIONS, and says so where it cannot", async () => {
    const { audit, write } = audited("NODE_OPTIONS=--no-warnings node a.js", { "packages/app/a.js": "process.env.A" })
    expect(await audit()).toMatchObject({ found: ["app#build variable A"], incomplete: [] })
    write({ ...manifest("app", { build: "sh a.sh" }), "packages/app/a.sh": "NODE_OPTIONS= node a.js" })
    expect(await audit()).toMatchObject({
      code: 2,
      clean: false,
      incomplete: [{ reason: expect.stringContaining("NODE_OPTIONS") }],
    })
  })

  test("never calls a failed task, or one behind it, clean", async () => {
    const { audit } = audited("true", manifest("lib", { build: "echo broken; exit 3" }))
    const { code, incomplete, stderr } = await audit()
    expect(code).toBe(2)
    expect(stderr).toContain("broken")
    expect(incomplete).toEqual([
      { task: "app#build", reason: "it did not run" },
      { task: "lib#build", reason: "it failed" },
    ])
  })

  test("ends a daemon that a task leaves, and does not wait for it", async () => {
    const { audit, read } = audited(
      "setsid sh -c 'echo $$ > ../../ran; exec sleep 600' & until [ -s ../../ran ]; do sleep 0.01; done",
    )
    expect((await audit()).incomplete).toEqual([])
    expect(isAlive(Number(read("ran")))).toBe(false)
  })

  test("lets a task clean up after Ctrl-C, and leaves no process and no file", async () => {
    const script = `trap 'echo done > ../../cleaned; exit' TERM
      setsid sh -c 'echo $$ $(sed -n "s/TracerPid://p" /proc/$$/status) > ../../ran; echo started; exec sleep 600' &
      sleep 600 & wait`
    const { start, read, path } = audited("sh a.sh", { "packages/app/a.sh": script, "node_modules/tmp/kept": "" })
    const { child, printed, ended } = start(["audit", "build", "--output-logs=full"], {
      env: { TMPDIR: path("node_modules/tmp") },
    })
    await printed("started")
    child.kill("SIGINT")
    expect(await ended).toMatchObject({ code: 130, stdout: "" })
    expect(read("cleaned")).toBe("done\n")
    expect(read("ran").trim().split(/\s+/).map(Number).map(isAlive)).toEqual([false, false])
    expect(fs.readdirSync(path("node_modules/tmp"))).toEqual(["kept"])
  })

  test("prints the mends of a config in code, and admits that it cannot see into a function", async () => {
    const text = config(`
      const gen = task({ name: "code-gen", commands: { build: { run: "echo > made", cache: { outputs: ["made"] } } } })
      const app = task({ name: "app", dependencies: [gen], commands: { build: { run: "cat a b made", cache: { inputs: ["a"] } } } })
      const write = async () => (await import("node:fs")).writeFileSync("stray", "")
      export default pipeline([gen, app, task({ name: "fn", commands: { build: { run: write, cache: { version: "1" } } } })])`)
    const { run, link, read, has } = project({ "gantry.config.mjs": text, a: "", b: "" })
    link("gantry")
    const { code, stdout } = await run(["audit", "build", "--fix"])
    expect(code).toBe(1)
    for (const line of ['inputs: [..., "b"]', 'inputs: [..., codeGen.artifact("build")]', 'outputs: ["stray"]'])
      expect(stdout).toContain(`  cache: { ${line} }\n`)
    expect(stdout).toContain("fn#build incomplete: it runs inside Gantry's own process")
    expect([read("gantry.config.mjs"), has("gantry.json")]).toEqual([text, false])
  })
})

test("without strace, it reports writes, variables and differences, and is never clean", async () => {
  const script = `const fs = require("fs")
    fs.mkdirSync("dist", { recursive: true })
    fs.writeFileSync("dist/a", String(process.hrtime.bigint()))
    fs.writeFileSync("stray", fs.readFileSync("../../base") + process.env.A)`
  const { audit, run, having, write } = audited("node a.js", { base: "", "packages/app/a.js": script })
  const env = having("node", "mkdir", "cat")
  expect(await audit("build --twice", { env })).toMatchObject({
    code: 1,
    readsObserved: false,
    found: ["app#build difference packages/app/dist/a", "app#build output packages/app/stray", "app#build variable A"],
  })
  write({ "packages/app/a.js": "" })
  const { code, stdout } = await run(["audit", "build"], { env })
  expect(code).toBe(2)
  expect(stdout).toContain("reads of files were not observed")
})

test("a task that is called audit wins, and an audit of what is not cached is refused", async () => {
  const { run } = audited("true", manifest("app", { audit: "echo mine" }), { tasks: { audit: { cache: false } } })
  expect((await run(["audit"])).stdout).toContain("mine")
  expect((await run(["audit", "audit", "--builtin"])).stderr).toContain("None of these tasks is cached")
})
