/** 200 tasks that each sleep one second, on one worker, on four, and on four of which one is killed. */
import { execFile, spawnSync } from "node:child_process"
import { once } from "node:events"
import { type AddressInfo, createServer } from "node:net"
import { join } from "node:path"
import { promisify } from "node:util"
import { type Running, serving } from "../support/Background.js"
import type { Bench } from "../support/Bench.js"
import { assertSameOutputs } from "../support/Builds.js"
import { ms, type Suite } from "../support/Report.js"
import { remove, write } from "../support/Workload.js"

const TASKS = 200
const WIDTH = 50
const CONCURRENCY = 2

/** Four layers, in which each task folds in the outputs of two from the layer below. */
const checkout = (root: string): string => {
  remove(root)
  write(root, "package.json", { name: "root", packageManager: "npm@10.0.0", workspaces: ["packages/*"] })
  write(root, "package-lock.json", { lockfileVersion: 3, packages: { "": {} } })
  write(root, "turbo.json", { tasks: { build: { dependsOn: ["^build"], outputs: ["dist/**"] } } })
  write(root, ".gitignore", "dist\n")
  for (let at = 0; at < TASKS; at++) {
    const below =
      at < WIDTH ? [] : [at - WIDTH, at - (at % WIDTH) - WIDTH + ((at + 1) % WIDTH)].map((index) => `p${index}`)
    const build = `sleep 1 && mkdir -p dist && cksum package.json ${below.map((name) => `../${name}/dist/out`).join(" ")} > dist/out`
    write(root, `packages/p${at}/package.json`, {
      name: `p${at}`,
      scripts: { build },
      dependencies: Object.fromEntries(below.map((name) => [name, "*"])),
    })
  }
  return root
}

const freePort = async (): Promise<number> => {
  const server = createServer().listen(0, "127.0.0.1")
  await once(server, "listening")
  const { port } = server.address() as AddressInfo
  await once(server.close(), "close")
  return port
}

interface Result {
  readonly cwd: string
  readonly millis: number
  /** The main job's own processor time. */
  readonly cpuMillis: number
}

const scenario = (bench: Bench, name: string, queue: string, count: number, killAfterMs?: number): Promise<Result> => {
  const folder = join(bench.folder, "workers", name)
  const gantry = bench.bin("gantry")
  const server = {
    command: [gantry, "cache", "serve", "--port", "0", "--dir", join(folder, "entries")],
    env: { GANTRY_SERVER_TOKEN: "bench" },
  }
  return serving(bench, server, ({ origin }) => {
    const env = { GANTRY_API: origin, GANTRY_TOKEN: "bench", GANTRY_QUEUE: queue }
    const main = async (workers: ReadonlyArray<Running>): Promise<Result> => {
      const cwd = checkout(join(folder, "main"))
      const timer = killAfterMs === undefined ? undefined : setTimeout(workers[0]!.kill, killAfterMs)
      const started = performance.now()
      const line = '"$0" build && times'
      const { stdout, stderr } = await promisify(execFile)("sh", ["-c", line, gantry], {
        cwd,
        env: { ...bench.env, ...env },
      })
      const millis = performance.now() - started
      clearTimeout(timer)
      if (stderr !== "") throw new Error(`Not everything ran on the workers: ${stderr}`)
      const spent = [...(stdout.trim().split("\n").at(-1) ?? "").matchAll(/(\d+)m([\d.]+)s/g)]
      return {
        cwd,
        millis,
        cpuMillis: spent.reduce(
          (sum, [, minutes, seconds]) => sum + Number(minutes) * 60_000 + Number(seconds) * 1000,
          0,
        ),
      }
    }
    const withWorkers = (workers: ReadonlyArray<Running>): Promise<Result> => {
      if (workers.length === count) return main(workers)
      const cwd = checkout(join(folder, `worker-${workers.length}`))
      const worker = {
        command: [gantry, "worker", "--concurrency", String(CONCURRENCY)],
        env,
        cwd,
        ready: /Waiting for tasks/,
      }
      return serving(bench, worker, (running) => withWorkers([...workers, running]))
    }
    return withWorkers([])
  })
}

export const workers: Suite = async (bench, report) => {
  if (spawnSync("redis-server", ["--version"]).status !== 0)
    return console.error("The workers are left out: they need redis-server.")
  bench.bin("bullmq", "6")
  bench.bin("ioredis")
  remove(join(bench.folder, "workers"))
  const port = await freePort()
  const redis = {
    command: ["redis-server", "--port", String(port), "--bind", "127.0.0.1", "--save", ""],
    env: {},
    ready: /Ready to accept/,
  }
  await serving(bench, redis, async () => {
    const queue = `redis://127.0.0.1:${port}`
    const one = await scenario(bench, "one", queue, 1)
    const four = await scenario(bench, "four", queue, 4)
    const killed = await scenario(bench, "killed", queue, 4, four.millis / 2)
    assertSameOutputs("workers", [one, four, killed])
    const speedup = one.millis / four.millis
    const overhead = ms((one.millis * CONCURRENCY) / TASKS - 1000)
    report({
      scenario: "200 tasks of 1 s: 4 workers, against 1",
      gantry: ms(four.millis),
      peer: ms(one.millis),
      result: speedup.toFixed(2),
      target: "at least 3.5",
      met: speedup >= 3.5,
    })
    report({ scenario: "the same, with one of the 4 killed midway", gantry: ms(killed.millis), result: "same outputs" })
    report({ scenario: "a worker's slot, for each task beyond its command", gantry: overhead, result: overhead })
    report({
      scenario: "the main job's processor time for each task",
      gantry: ms(four.cpuMillis / TASKS),
      result: ms(four.cpuMillis / TASKS),
    })
  })
  remove(join(bench.folder, "workers"))
}
