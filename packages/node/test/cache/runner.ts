// Runs a cached pipeline in a process of its own, through the built package.
import { spawn } from "node:child_process"
import { once } from "node:events"

const GANTRY = new URL("../../../../dist/index.js", import.meta.url).href

/** `lib` copies its sources, and `app` sums lib's outputs. Both refuse to overlap with another run of themselves. */
export const RUNNER = `
import * as fs from "node:fs"
import { pipeline, task } from ${JSON.stringify(GANTRY)}
if (process.env.AS_NOBODY && process.getuid() === 0) { process.setgid(65534); process.setuid(65534) }
const alone = (name, work) => process.env.COUNT
  ? "mkdir " + name + ".busy && echo " + name + " >> ran && " + work + " && rmdir " + name + ".busy"
  : work
const lib = task({ name: "lib", commands: { build: {
  run: alone("lib", "rm -rf dist && cp -RP src dist && echo built"),
  cache: { inputs: ["src"], outputs: ["dist"] },
} } })
const app = task({ name: "app", commands: { build: {
  run: alone("app", "mkdir -p out && find dist -type f | sort | xargs cksum > out/sums"),
  cache: { inputs: [lib.artifact("build")], outputs: ["out"] },
} } })
const warnings = []
const result = await pipeline([app]).run({ command: "build", output: "none", cacheDir: process.env.CACHE_DIR, onEvent: (event) => {
  if (event._tag === "Warning") warnings.push(event.message)
  if (event._tag === "RunStarted" && process.env.DIE_AT) {
    // Dies by SIGKILL in the middle of the engine's work: at the n-th call that changes the disk.
    let calls = Number(process.env.DIE_AT)
    const system = process.getBuiltinModule("node:fs")
    for (const name of ["writeSync", "writeFileSync", "appendFileSync", "renameSync", "unlinkSync", "rmdirSync", "mkdirSync", "symlinkSync"]) {
      const call = system[name]
      system[name] = (...args) => {
        if (--calls > 0) return call(...args)
        if (name === "writeSync") call(args[0], args[1], 0, args[1].length >> 1)
        process.kill(process.pid, "SIGKILL")
      }
    }
  }
} })
fs.writeSync(1, JSON.stringify({ ok: result.ok, error: result.error?.message, hits: result.stats.summary.cache.hits, warnings }))
`

export const runApart = async (p, env = {}, wrapper = []) => {
  const [program, ...args] = [...wrapper, process.execPath, "--input-type=module", "-e", RUNNER]
  const child = spawn(program, args, {
    cwd: p.root,
    env: { ...process.env, ...env },
    stdio: ["ignore", "pipe", "inherit"],
  })
  let text = ""
  child.stdout.on("data", (chunk) => (text += chunk))
  const [, signal] = await once(child, "close")
  return text === "" ? { signal } : JSON.parse(text)
}

/** What `dist` must hold: the sources, under its own name. */
export const expectedDist = (p) =>
  Object.fromEntries(Object.entries(p.tree("src")).map(([path, content]) => [path.replace("src", "dist"), content]))
