import * as fc from "effect/FastCheck"
import { createHash } from "node:crypto"
import { describe, expect, it } from "vitest"
import { closures } from "../../src/workspace/lockfiles/Closure.js"
import { parse } from "../../src/workspace/lockfiles/Formats.js"
import type { Lockfile } from "../../src/workspace/lockfiles/Lockfile.js"

const hash = (text: string) => createHash("sha1").update(text).digest("hex")
const digest = (lockfile: Lockfile, direct: Record<string, string>) =>
  closures(lockfile, { hash, whole: "whole", patches: new Map() }).of(direct).digest

interface Locked {
  name: string
  version: string
  needs: Array<Locked>
}

const NAMES = ["a", "@s/b", "constructor", "1", "c.js", "@s/node_modules", "true"]
const table = (list: Array<Locked>, value: (one: Locked) => unknown) =>
  Object.fromEntries(list.map((one) => [one.name, value(one)]))
const keyed = (list: Array<Locked>, entry: (one: Locked) => [string, unknown]) => Object.fromEntries(list.map(entry))
const ranges = (list: Array<Locked>) => table(list, () => "*")
const versions = (list: Array<Locked>) => table(list, (one) => one.version)

const pnpm =
  (lockfileVersion: string, field: string, id: (one: Locked) => string) =>
  (all: Array<Locked>, direct: Array<Locked>) =>
    JSON.stringify({
      lockfileVersion,
      importers: { ".": { dependencies: versions(direct) } },
      packages: keyed(all, (one) => [id(one), {}]),
      [field]: keyed(all, (one) => [id(one), { dependencies: versions(one.needs) }]),
    })

/** JSON is YAML too. */
const WRITERS: Array<[string, string, (all: Array<Locked>, direct: Array<Locked>) => string]> = [
  [
    "npm",
    "package-lock.json",
    (all, direct) =>
      JSON.stringify({
        lockfileVersion: 2,
        packages: {
          "": { dependencies: ranges(direct) },
          ...keyed(all, (one) => [
            `node_modules/${one.name}`,
            { version: one.version, dependencies: ranges(one.needs) },
          ]),
        },
      }),
  ],
  ["pnpm 5", "pnpm-lock.yaml", pnpm("5.4", "packages", (one) => `/${one.name}/${one.version}`)],
  ["pnpm 6", "pnpm-lock.yaml", pnpm("6.0", "packages", (one) => `/${one.name}@${one.version}`)],
  ["pnpm 9", "pnpm-lock.yaml", pnpm("9.0", "snapshots", (one) => `${one.name}@${one.version}`)],
  [
    "Bun",
    "bun.lock",
    (all, direct) =>
      JSON.stringify({
        lockfileVersion: 1,
        workspaces: { "": { dependencies: ranges(direct) } },
        packages: table(all, (one) => [`${one.name}@${one.version}`, "", { dependencies: ranges(one.needs) }]),
      }),
  ],
  [
    "Yarn 1",
    "yarn.lock",
    (all) =>
      all
        .map(
          (one) =>
            `"${one.name}@>=1, <9", "${one.name}@*":\n  version "${one.version}"\n  dependencies:\n${one.needs.map(({ name }) => `    "${name}" "*"\n`).join("")}`,
        )
        .join("\n"),
  ],
  [
    "Yarn 2+",
    "yarn.lock",
    (all, direct) =>
      [
        "__metadata:\n  version: 6",
        `"r@workspace:.": ${JSON.stringify({ resolution: "r@workspace:.", dependencies: ranges(direct) })}`,
        ...all.map(
          (one) =>
            `"${one.name}@npm:*": ${JSON.stringify({ resolution: `${one.name}@npm:${one.version}`, dependencies: ranges(one.needs) })}`,
        ),
      ].join("\n"),
  ],
]

describe.each(WRITERS)("%s", (_, file, write) => {
  it("moves a digest exactly if the bumped package is reachable, in any graph and any order", async () => {
    const some = fc.uniqueArray(fc.nat(NAMES.length - 1), { maxLength: 2 })
    const graph = fc.array(some, { minLength: NAMES.length, maxLength: NAMES.length })
    await fc.assert(
      fc.asyncProperty(graph, some, fc.nat(NAMES.length - 1), async (edges, roots, bumped) => {
        const all = NAMES.map((name): Locked => ({ name, version: "1.0.0", needs: [] }))
        all.forEach((one, at) => (one.needs = edges[at]!.map((to) => all[to]!)))
        const direct = roots.map((at) => all[at]!)
        const reachable = new Set(direct)
        for (const one of reachable) for (const next of one.needs) reachable.add(next)
        const surroundings = { folders: new Map(), resolutions: {}, catalogs: {}, yarnrc: "", hoisted: () => ({}) }
        const read = async () => {
          const lockfile = await parse(file, write(all, direct), surroundings)
          return digest(lockfile, lockfile.direct("", Object.fromEntries(direct.map(({ name }) => [name, "*"])))!)
        }
        const before = await read()
        all[bumped]!.version = "1.0.1"
        const used = reachable.has(all[bumped]!)
        for (const list of [all, direct, ...all.map((one) => one.needs)]) list.reverse()
        expect((await read()) !== before).toBe(used)
      }),
      { seed: 4, numRuns: 150 },
    )
  })
})

it("digests a ring of 50,000 packages, reading each once", () => {
  let reads = 0
  const get = (id: string) => (reads++, { identity: id, dependencies: { next: String((Number(id) + 1) % 50_000) } })
  const { of } = closures({ settings: "", direct: () => ({}), get }, { hash, whole: "", patches: new Map() })
  expect(of({ first: "0" }).digest).not.toBe(of({ first: "1" }).digest)
  expect(reads).toBe(50_000)
})

it("looks for a tarball that Bun has no checksum of from the package that names it", async () => {
  const lockfile = await parse(
    "bun.lock",
    JSON.stringify({
      lockfileVersion: 1,
      workspaces: { "": {}, "packages/a": { name: "a", dependencies: { packed: "file:../../vendor/packed.tgz" } } },
      packages: { a: ["a@workspace:packages/a"], packed: ["packed@../../vendor/packed.tgz", {}] },
    }),
  )
  expect(lockfile.get("packed")?.local).toEqual(["vendor/packed.tgz"])
})
