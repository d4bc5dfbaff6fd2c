import { execSync } from "node:child_process"
import * as fs from "node:fs"
import { expect, it } from "vitest"
import { cached, project, REBUILD, seeded } from "./project.js"
import { expectedDist, runApart } from "./runner.js"

const ROUNDS = Number(process.env.GANTRY_CRASH_ROUNDS ?? 12)

const sums = (p) => execSync("find dist -type f | sort | xargs cksum", { cwd: p.root, encoding: "utf8" })

const laySources = (p, variant) => {
  p.remove("src")
  for (let file = 0; file < 4; file++)
    p.write(`src/d${(variant + file) % 3}/f${file}`, `${variant} ${file}\n`.repeat(1 + file * 5000))
  fs.symlinkSync("d0", p.at("src/link"))
}

it(
  `is right after SIGKILL in the middle of storing or restoring, ${ROUNDS} times`,
  { timeout: 120_000 + ROUNDS * 5_000 },
  async () => {
    const { below } = seeded(7)
    const p = project()
    let variants = 1
    laySources(p, 0)
    await runApart(p)
    for (let killed = 0; killed < ROUNDS;) {
      const storing = below(2) === 0
      laySources(p, storing ? variants++ : below(variants))
      if (below(3) === 0) p.remove("dist")
      if ((await runApart(p, { DIE_AT: String(1 + below(storing ? 30 : 24)) })).signal === "SIGKILL") killed++
      if (!storing && below(2) === 0) laySources(p, below(variants))
      expect(await runApart(p), `after ${killed} kills`).toMatchObject({ ok: true, warnings: [] })
      expect(p.tree("dist"), `after ${killed} kills`).toEqual(expectedDist(p))
      expect(p.read("out/sums")).toBe(sums(p))
    }
  },
)

it("is right with any file of the store cut short, emptied or altered", async () => {
  const { below } = seeded(11)
  const p = project()
  const build = cached(`${REBUILD} && echo built`)
  laySources(p, 0)
  for (let round = 0; round < 2 || !p.stored().some((file) => file.includes("stats-")); round++) await p.run(build)
  const spoilers = [
    () => Buffer.alloc(0),
    (bytes) => bytes.subarray(0, bytes.length - 1),
    (bytes) => bytes.subarray(0, below(bytes.length)),
    (bytes) => bytes.subarray(0, below(Math.min(bytes.length, 1000))),
    ...[100, 1000, Infinity].map((within) => (bytes) => {
      bytes[below(Math.min(bytes.length, within))] ^= 1
      return bytes
    }),
  ]
  for (const file of p.stored()) {
    const whole = fs.readFileSync(file)
    for (const spoil of spoilers) {
      fs.writeFileSync(file, spoil(Buffer.from(whole)))
      p.remove("dist")
      const run = await p.run(build)
      expect([run.ok, p.tree("dist")], file).toEqual([true, expectedDist(p)])
      expect(Buffer.concat(run.output.map((event) => event.bytes)).toString()).toBe("built\n")
      expect(run.warnings, file).toEqual(file.endsWith(".entry") ? [expect.stringContaining("is damaged")] : [])
      p.remove("dist")
      expect(await p.run(build), file).toMatchObject({ outcome: "hit", warnings: [] })
    }
  }
})

it("changes no output when an entry turns out to be damaged", async () => {
  const p = project({ "src/a": "one", "src/b": "one" })
  const build = cached(`test -e broken && exit 1; ${REBUILD}`)
  await p.run(build)
  const [entry] = p.stored(".entry")
  fs.writeFileSync(entry, fs.readFileSync(entry).fill("?", fs.statSync(entry).size - 1))
  for (const path of ["dist/a", "dist/b", "broken"]) p.write(path, "two")
  await p.run(build)
  expect(p.tree("dist")).toEqual({ dist: "(folder)", "dist/a": "two", "dist/b": "two" })
})
