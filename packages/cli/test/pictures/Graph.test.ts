import { readFileSync } from "node:fs"
import { expect, test } from "vitest"
import { BOX_HEIGHT, layOut } from "../../../core/src/render/graph/Layout.js"
import { onPath } from "../support/Browser.js"
import { json, monorepo } from "../support/Monorepo.js"
import { config, withTasks } from "../support/Project.js"
import { gantry, turbo } from "../support/Turbo.js"

const named = (...names: Array<string>) =>
  withTasks(names.map((name) => `{ name: ${json(name)}, commands: { build: "touch ran" } }`))

test("prints Turborepo's dot, a package without the script included, and leaves nothing behind", async () => {
  const p = monorepo(undefined, { "packages/docs/package.json": json({ name: "docs", dependencies: { app: "*" } }) })
  const args = ["run", "build", "--graph"]
  const [ours, theirs] = await Promise.all([gantry(args, p.root), turbo(args, p.root)])
  expect(ours.stdout).toContain('"[root] docs#build" -> "[root] app#build"')
  expect(ours.stdout).toBe(theirs.stdout)
  expect([p.has(".gantry"), p.has("ran")]).toEqual([false, false])
})

test("a group waits for its members, and they for its dependencies", async () => {
  const p = withTasks([], {
    "gantry.config.mjs": config(`const db = task({ name: "db", commands: { dev: { run: "x", persistent: true } } })
      const web = pipeline([task({ name: "app", commands: { dev: "x" } })]).toTask({ name: "web", dependencies: [db] })
      export default pipeline([db, web])`),
  })
  expect((await p.run(["dev", "--graph", "out/g.json"])).stdout).toBe(`Wrote the graph to ${p.path("out/g.json")}\n`)
  expect(JSON.parse(p.read("out/g.json")).tasks).toEqual(
    expect.arrayContaining([
      { name: "db", kind: "service", dependencies: [] },
      { name: "web", kind: "group", dependencies: ["web:app"] },
      { name: "web:app", kind: "command", dependencies: ["db"] },
    ]),
  )
})

test("names stay text in dot and Mermaid", async () => {
  const p = named('a"<b>#1;\\')
  expect((await p.run(["build", "--graph"])).stdout).toContain('"[root] a\\"<b>#1;\\\\" -> ')
  await p.run(["build", "--graph=g.mermaid"])
  expect(p.read("g.mermaid")).toBe('graph TD\n\tt0("a#34;#60;b#62;#35;1#59;#92;")\n')
})

test.skipIf(!onPath("dot"))("Graphviz draws png and pdf", async () => {
  const p = named('a"<b>\\')
  await Promise.all(["png", "pdf"].map((format) => p.run(["build", `--graph=g.${format}`])))
  expect(readFileSync(p.path("g.png")).toString("latin1", 1, 4)).toBe("PNG")
  expect(p.read("g.pdf")).toMatch(/^%PDF/)
})

test.each([
  ["build --graph=g.png", "A .png graph needs Graphviz"],
  ["--graph", "Name what to draw"],
  ["build --graph --dry", "--graph and --dry-run cannot be used together"],
  ["build --graph=gantry.config.mjs/g.svg", "Cannot write"],
])("%s is refused without Graphviz", async (line, message) => {
  const p = named("a")
  const { code, stderr } = await p.run(line.split(" "), { env: { PATH: p.root } })
  expect([code, p.has("g.png")]).toEqual([1, false])
  expect(stderr).toContain(message)
})

test("1,000 boxes stand apart, each to the right of what it needs and joined to it", () => {
  const diagram = Array.from({ length: 1000 }, (_, at) => ({
    name: `t${at}`,
    kind: "command" as const,
    needs: at === 0 ? [] : [...new Set([at >> 1, (at * at + 7919) % Math.ceil(at / 3), 0])],
  }))
  const { vertices, width, height } = layOut(diagram, () => 100)
  const boxes = vertices.filter(({ isTrack }) => !isTrack)
  expect(boxes).toHaveLength(1000)
  const xOf = new Map(boxes.map(({ box, x }) => [box, x]))
  for (const spot of boxes) {
    const { needs } = diagram[spot.box]!
    expect(spot.left.map(({ box }) => box)).toEqual(needs)
    expect(needs.every((need) => xOf.get(need)! + 100 < spot.x)).toBe(true)
    expect(boxes.filter(({ x, y }) => x === spot.x && Math.abs(y - spot.y) < BOX_HEIGHT)).toHaveLength(1)
    expect(spot.y > 0 && spot.y < height && spot.x + 100 < width).toBe(true)
  }
})
