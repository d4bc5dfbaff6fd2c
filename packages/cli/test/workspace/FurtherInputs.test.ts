import { describe, expect, test } from "vitest"
import { BUILD, json, manifest, monorepo, noting } from "../support/Monorepo.js"

/** `app` depends on `lib`, and that on `base`. Each has a lint that waits for nothing. */
const withLint = (lint: object, files = {}) =>
  monorepo(
    { tasks: { build: BUILD, lint: {} } },
    {
      "gantry.json": json({ tasks: { lint } }),
      ...manifest("app", { lint: noting("app") }),
      ...manifest("lib", { lint: noting("lib") }, { dependencies: { base: "*" } }),
      ...manifest("base"),
      ...manifest("other"),
      ...files,
    },
  )

describe("dependencyInputs", () => {
  test("hashes the sources of all dependencies, and runs none of their tasks", async () => {
    const { ran, run, write } = withLint({ dependencyInputs: true })
    const lint = () => ran("lint --filter=app")
    expect(await lint()).toEqual(["app"])
    write({ "packages/other/a": "1", "packages/lib/dist/out": "ignored" })
    expect(await lint()).toEqual([])
    write({ "packages/base/src/new.txt": "1" })
    expect((await run(["why", "app#lint"])).stdout).toContain("the sources of base changed")
    expect(await lint()).toEqual(["app"])
  })

  test("hashes what those dependencies have locked", async () => {
    const locked = (version: string) => ({
      "package-lock.json": json({
        lockfileVersion: 3,
        packages: { "": {}, "packages/base": { dependencies: { left: "*" } }, "node_modules/left": { version } },
      }),
    })
    const { run, write } = withLint({ dependencyInputs: true }, manifest("base", {}, { dependencies: { left: "*" } }))
    const keyWith = async (version: string) => {
      write(locked(version))
      return JSON.parse((await run(["app#lint", "--dry=json"])).stdout).tasks[0].hash
    }
    expect(await keyWith("1.0.0")).not.toBe(await keyWith("2.0.0"))
  })

  test("leaves the key alone where it is off", async () => {
    const { ran, write } = withLint({})
    await ran("lint")
    write({ "gantry.json": json({ tasks: { lint: { dependencyInputs: false, inputCommands: [] } } }) })
    expect(await ran("lint")).toEqual([])
  })
})

describe("inputCommands", () => {
  test("runs a command once in the root, and a change in either stream is a miss that names it", async () => {
    const line = "echo >> asked; cat out; cat err >&2"
    const { ran, run, write, read } = withLint({ inputCommands: [line] }, { out: "1", err: "1" })
    expect(await ran("lint")).toHaveLength(2)
    expect(read("asked")).toBe("\n")
    expect(await ran("lint")).toEqual([])
    write({ out: "2" })
    expect((await run(["why", "app#lint"])).stdout).toContain(`the output of \`${line}\` changed`)
    expect(await ran("lint")).toHaveLength(2)
    write({ err: "2" })
    expect(await ran("lint")).toHaveLength(2)
  })

  test.each([
    ["echo no such tool >&2; exit 3", "exited with 3 (no such tool)"],
    ["yes", "printed more than 10 MB"],
  ])("runs the task uncached, with a warning, after `%s`", async (line, fault) => {
    const { ran, run } = withLint({ inputCommands: [line] })
    const { code, stdout, stderr } = await run(["app#lint"])
    expect(code).toBe(0)
    expect(stdout + stderr).toContain(`The cache is not used: the input command \`${line}\` ${fault}.`)
    expect(await ran("app#lint")).toEqual(["app"])
  })

  test("keeps the cache's credentials from the command", async () => {
    const { ran, read } = withLint({ inputCommands: [`echo "$PLAIN,$GANTRY_REMOTE_CACHE_SIGNATURE_KEY" > seen`] })
    await ran("app#lint", { env: { PLAIN: "a", GANTRY_REMOTE_CACHE_SIGNATURE_KEY: "b" } })
    expect(read("seen")).toBe("a,\n")
  })

  test("lets a package add to the root's, and refuses an empty one", async () => {
    const own = (...inputCommands: Array<string>) => ({
      "packages/app/gantry.json": json({ tasks: { lint: { inputCommands } } }),
    })
    const { ran, run, read, write } = withLint(
      { inputCommands: ["echo a >> asked"] },
      own("$TURBO_EXTENDS$", "echo b >> asked"),
    )
    await ran("app#lint")
    expect(read("asked")).toBe("a\nb\n")
    write(own(" "))
    expect((await run(["lint"])).stderr).toContain(`Each entry of "inputCommands" must be a command`)
  })
})

test("a watch reruns for a change in either", async () => {
  const { start, write, noted } = withLint({ dependencyInputs: true, inputCommands: ["cat version"] }, { version: "1" })
  const { printed } = start(["watch", "app#lint"])
  await printed("Watching for changes")
  write({ "packages/base/a": "1" })
  await printed("packages/base/a changed")
  await expect.poll(noted, { timeout: 20_000 }).toHaveLength(2)
  write({ version: "2" })
  await printed("the output of `cat version` changed")
  await expect.poll(noted, { timeout: 20_000 }).toHaveLength(3)
})
