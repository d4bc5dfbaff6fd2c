import { describe, expect, it, onTestFinished } from "vitest"
import { alive, childrenOf, eventually, gone } from "../../packages/node/test/support/Liveness.js"
import { copyExample } from "./Example.js"

const descendantsOf = (pid: number): Array<number> =>
  childrenOf(pid).flatMap((child) => [child, ...descendantsOf(child)])

describe("gantry test in the full-stack example", () => {
  it("builds, serves, seeds, tests and tears down", async () => {
    const example = await copyExample()
    const { code, stdout, stderr } = await example.start("test").ended
    expect(code, stdout + stderr).toBe(0)
    expect(stdout).toMatch(/Listening on[^]*Added 3 products[^]*pass 3[^]*Removed 3 products/)
    expect(example.has("api/products.json")).toBe(false)
    await expect(fetch(`${example.url}/health`)).rejects.toThrow()
  })

  it("fails on a bug in the library, and still tears down", async () => {
    const example = await copyExample()
    example.edit("lib/src/prices.ts", "BULK_DISCOUNT = 0.1", "BULK_DISCOUNT = 0.5")
    const { code, stdout } = await example.start("test").ended
    expect(code).toBe(1)
    expect(stdout).toMatch(/fail 1[^]*Removed 3 products/)
    await expect(fetch(`${example.url}/health`)).rejects.toThrow()
  })
})

describe.runIf(process.platform === "linux")("gantry dev in the full-stack example", () => {
  const startDev = async () => {
    const example = await copyExample()
    const runner = example.start("dev")
    await runner.prints("Added 3 products")
    return { example, runner }
  }

  const processesOf = (runner: { pid: number }) => {
    const pids = descendantsOf(runner.pid)
    onTestFinished(() => pids.filter(alive).forEach((pid) => process.kill(pid, "SIGKILL")))
    // Two compilers, and the server with its watcher.
    expect(pids.length).toBeGreaterThanOrEqual(4)
    return pids
  }

  it("tears down on Ctrl-C and leaves no process", async () => {
    const { example, runner } = await startDev()
    const pids = processesOf(runner)
    runner.signal("SIGINT")
    const { code, signal, stdout } = await runner.ended
    expect({ code, signal }).toEqual({ code: 130, signal: null })
    expect(stdout).toContain("Removed 3 products")
    expect(example.has("api/products.json")).toBe(false)
    await gone(...pids)
  })

  it("serves an edit of the library, and leaves no process after SIGKILL of the runner", async () => {
    const { example, runner } = await startDev()
    const total = () =>
      fetch(`${example.url}/products/apple?quantity=10`)
        .then(async (response) => (await response.json()).total)
        .catch(() => "restarting")
    expect(await total()).toBe("$4.50")
    example.edit("lib/src/prices.ts", "BULK_DISCOUNT = 0.1", "BULK_DISCOUNT = 0.5")
    await eventually(async () => (await total()) === "$2.50")

    const pids = processesOf(runner)
    runner.child.kill("SIGKILL")
    await gone(...pids)
    await expect(fetch(`${example.url}/health`)).rejects.toThrow()
  })
})
