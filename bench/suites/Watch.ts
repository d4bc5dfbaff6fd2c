/** From saving a source file to the start of its package's build, under `gantry watch` and `turbo watch`. */
import { spawn } from "node:child_process"
import { once as event } from "node:events"
import * as fs from "node:fs"
import { join } from "node:path"
import { setTimeout as sleep } from "node:timers/promises"
import type { Bench } from "../support/Bench.js"
import { build } from "../support/Builds.js"
import { once } from "../support/Measure.js"
import { ms, type Suite } from "../support/Report.js"
import { write } from "../support/Workload.js"

const TARGET_MS = 200
const QUIET_MS = 1500
const PATIENCE_MS = 30_000

class Silent extends Error {}

/** The edited package is in the top layer, so that a round is one build. Its script first touches a file outside the workspace. */
const latency = async (bench: Bench, tool: "gantry" | "turbo", packages: number): Promise<number> => {
  const contender = build(bench, tool, packages)
  const folder = join(contender.cwd, `packages/p${packages - 1}`)
  const manifest = JSON.parse(fs.readFileSync(join(folder, "package.json"), "utf8"))
  const stamp = join(bench.folder, `started-${tool}`)
  write(folder, "package.json", { ...manifest, scripts: { build: `: > '${stamp}' && ${manifest.scripts.build}` } })
  once(bench, contender)

  const child = spawn(bench.bin(tool), ["watch", "build"], { cwd: contender.cwd, env: bench.env, detached: true })
  const closed = event(child, "close")
  let heardAt = 0
  let output = ""
  for (const stream of [child.stdout, child.stderr])
    stream.on("data", (bytes) => {
      heardAt = Date.now()
      output += bytes
    })
  const until = async (what: string, holds: () => boolean): Promise<void> => {
    for (const begun = Date.now(); !holds(); await sleep(20))
      if (Date.now() - Math.max(begun, heardAt) > PATIENCE_MS)
        throw new Silent(`${tool} watch did not ${what}:\n${output.slice(-2000)}`)
  }
  try {
    await until("build", () => output.includes(`built p${packages - 1}`))
    const samples: Array<number> = []
    for (let round = 0; round < (bench.settings.rounds ?? 7); round++) {
      await until("come to rest", () => Date.now() - heardAt > QUIET_MS)
      fs.rmSync(stamp, { force: true })
      const source = join(folder, "src/m0/f0.ts")
      fs.appendFileSync(source, `export const watched${round} = 1\n`)
      await until("rebuild", () => fs.existsSync(stamp))
      samples.push(fs.statSync(stamp).mtimeMs - fs.statSync(source).mtimeMs)
      heardAt = Date.now()
    }
    return samples.sort((a, b) => a - b)[samples.length >> 1] ?? NaN
  } finally {
    if (child.pid !== undefined && child.exitCode === null) process.kill(-child.pid, "SIGINT")
    await closed
  }
}

export const watchOf =
  (packages: number): Suite =>
  async (bench, report) => {
    const gantry = await latency(bench, "gantry", packages)
    const peer = await latency(bench, "turbo", packages).then(ms, (error: unknown) => {
      if (!(error instanceof Silent)) throw error
      console.error(error.message)
      return `silent for ${PATIENCE_MS / 1000} s`
    })
    report({
      scenario: `watch: save to start, ${packages.toLocaleString("en")} packages`,
      gantry: ms(gantry),
      peer,
      result: ms(gantry),
      target: ms(TARGET_MS),
      met: gantry < TARGET_MS,
    })
  }

export const watch = watchOf(1000)
