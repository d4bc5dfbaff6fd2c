/** The cache server under load beside turborepo-remote-cache, and the memory that a 1 GB entry takes on its way. */
import { execFileSync } from "node:child_process"
import { createHash } from "node:crypto"
import * as fs from "node:fs"
import { join } from "node:path"
import { type Program, serving } from "../support/Background.js"
import type { Bench } from "../support/Bench.js"
import { CLIENTS, Load, TOKEN } from "../support/Load.js"
import { median, outputOf, peak } from "../support/Measure.js"
import { memory, type Row, type Suite } from "../support/Report.js"
import { remove, write } from "../support/Workload.js"

/** Both servers get the same requests, however fast they or the machine are. */
const REQUESTS_PER_HALF = 10_000
const ROUNDS = 3

const ours = (bench: Bench, folder: string): Program => ({
  command: [bench.bin("gantry"), "cache", "serve", "--port", "0", "--dir", folder],
  env: { GANTRY_SERVER_TOKEN: TOKEN },
})

const theirs = (bench: Bench, folder: string): Program => ({
  command: [bench.bin("turborepo-remote-cache", "2")],
  env: {
    NODE_ENV: "production",
    HOST: "127.0.0.1",
    PORT: "0",
    TURBO_TOKEN: TOKEN,
    STORAGE_PROVIDER: "local",
    STORAGE_PATH: folder,
    STORAGE_PATH_USE_TMP_FOLDER: "false",
  },
})

/** Both servers log each request, to a file. */
const underLoad = async (bench: Bench, program: Program): Promise<Load> => {
  const load = new Load()
  for (let half = 0; half < 2; half++)
    await serving(bench, program, ({ origin, kill }) => load.run(origin, REQUESTS_PER_HALF, kill))
  await serving(bench, program, ({ origin }) => load.audit(origin))
  return load
}

/** The servers take turns, each round on an empty folder. */
const inTurns = async (bench: Bench, folder: string, programs: ReadonlyArray<Program>): Promise<Array<Array<Load>>> => {
  const loads = programs.map((): Array<Load> => [])
  for (let round = 0; round < (bench.settings.rounds ?? ROUNDS); round++) {
    const order = [...programs.keys()]
    for (const at of round % 2 === 0 ? order : order.reverse()) {
      // Nobody pays for writing back what the one before left in memory.
      execFileSync("sync")
      loads[at]!.push(await underLoad(bench, programs[at]!))
      remove(folder)
    }
  }
  return loads
}

const loadRows = (gantry: ReadonlyArray<Load>, peer: ReadonlyArray<Load>): Array<Row> => {
  const rate = (loads: ReadonlyArray<Load>): number => median(loads.map(({ answered, seconds }) => answered / seconds))
  const total = (loads: ReadonlyArray<Load>, of: "wrong" | "answered"): number =>
    loads.reduce((sum, load) => sum + load[of], 0)
  const shown = (loads: ReadonlyArray<Load>): string => `${Math.round(rate(loads)).toLocaleString("en")}/s`
  const faults = (loads: ReadonlyArray<Load>): string =>
    `${total(loads, "wrong")} in ${total(loads, "answered").toLocaleString("en")}`
  return [
    {
      scenario: `cache server, ${CLIENTS} clients: requests`,
      gantry: shown(gantry),
      peer: shown(peer),
      result: (rate(gantry) / rate(peer)).toFixed(2),
      target: "at least 1",
      met: rate(gantry) >= rate(peer),
    },
    {
      scenario: "cache server, killed under that load: wrong answers",
      gantry: faults(gantry),
      peer: faults(peer),
      result: String(total(gantry, "wrong")),
      target: "0",
      met: total(gantry, "wrong") === 0,
    },
  ]
}

/** Noise under a new key, so it does not compress, and a second build could not pass for a restore. */
const BUILD = `const crypto = require("node:crypto"), fs = require("node:fs")
const noise = crypto.createCipheriv("aes-128-ctr", crypto.randomBytes(16), Buffer.alloc(16))
const [file, zeros] = [fs.openSync("large.bin", "w"), Buffer.alloc(1 << 16)]
for (let block = 0; block < 1 << 14; block++) fs.writeSync(file, noise.update(zeros))
`

const digestOf = async (path: string): Promise<string> => {
  const hash = createHash("sha1")
  for await (const chunk of fs.createReadStream(path, { highWaterMark: 1 << 20 })) hash.update(chunk)
  return hash.digest("hex")
}

/** Builds in a new checkout. */
const build = async (bench: Bench, cwd: string, origin: string): Promise<{ megabytes: number; digest: string }> => {
  write(cwd, "package.json", { name: "root", packageManager: "npm@10.0.0", workspaces: ["app"] })
  write(cwd, "package-lock.json", { lockfileVersion: 3, packages: { "": {}, app: {} } })
  write(cwd, "turbo.json", { tasks: { build: { inputs: ["build.cjs"], outputs: ["large.bin"] } } })
  write(cwd, "app/package.json", { name: "app", scripts: { build: "node build.cjs" } })
  write(cwd, "app/build.cjs", BUILD)
  const command = [bench.bin("gantry"), "build", "--api", origin, "--token", TOKEN, "--team", "bench"]
  const megabytes = peak(bench, { cwd, command })
  const digest = Number.isNaN(megabytes) ? "" : await digestOf(join(cwd, "app/large.bin"))
  remove(cwd)
  return { megabytes, digest }
}

/** In megabytes. Linux only. */
const peakOf = (pid: number | undefined): number => {
  const status = fs.existsSync(`/proc/${pid}/status`) ? fs.readFileSync(`/proc/${pid}/status`, "utf8") : ""
  return Number(/^VmHWM:\s*(\d+)/m.exec(status)?.[1]) / 1024
}

export const server: Suite = async (bench, report) => {
  const folder = join(bench.folder, "server")
  remove(folder)
  try {
    const [gantry, peer] = [ours(bench, join(folder, "gantry")), theirs(bench, join(folder, "peer"))]
    const [own = [], peers = []] = await inTurns(bench, folder, [gantry, peer])
    loadRows(own, peers).forEach(report)
    await serving(bench, gantry, async ({ origin, pid }) => {
      const stored = await build(bench, join(folder, "checkout"), origin)
      const restored = await build(bench, join(folder, "checkout"), origin)
      if (restored.digest !== stored.digest) throw new Error(`The 1 GB entry did not come back: ${outputOf(bench)}`)
      report(memory("1 GB entry: the client, storing", stored.megabytes, 200))
      report(memory("1 GB entry: the client, restoring", restored.megabytes, 200))
      report(memory("1 GB entry: the server", peakOf(pid), 200))
    })
  } finally {
    remove(folder)
  }
}
