// Two commands write into one folder. A hit of one must never put back what the other has outgrown.
import { expect, it } from "vitest"
import { cached, project } from "./project.js"
import { filesIn, nextTick } from "./tools.js"

/** Each writes `dist/<name><its source>`, and removes its older files. With `together`, they wait for each other. */
const both = (together) => {
  const p = project({ ".gitignore": "dist", a: "1", b: "1" })
  let arrived = 0
  const writer = (name) =>
    cached(
      async () => {
        await nextTick()
        for (const path of filesIn(p, "dist")) if (path.startsWith(`dist/${name}`)) p.remove(path)
        p.write(`dist/${name}${p.read(name)}`, "")
        for (arrived++; together && arrived < 2;) await nextTick()
      },
      { inputs: [name] },
      { name },
    )
  const run = (...names) => p.run(names.map(writer), { maxConcurrency: together ? 2 : 1 })
  return { ...p, run, built: () => filesIn(p, "dist").join(" ").replaceAll("dist/", "") }
}

it.each([true, false])("restores both from nothing (written together: %s)", async (together) => {
  const p = both(together)
  await p.run("a", "b")
  p.remove("dist")
  expect([(await p.run("b", "a")).outcomes, p.built()]).toEqual([{ a: "hit", b: "hit" }, "a1 b1"])
})

it.each([true, false])("brings back no file of the other's earlier state (written together: %s)", async (together) => {
  const p = both(together)
  await p.run("a", "b")
  p.write("a", "2")
  await p.run("a")
  await p.run("b", "a")
  expect(p.built()).toBe("a2 b1")
  p.remove("dist")
  await p.run("b")
  expect(p.built()).toBe("b1")
})

it("puts no older content over the other's", async () => {
  const p = project({ ".gitignore": "dist", a: "old", b: "old" })
  const [a, b] = ["a", "b"].map((name) =>
    cached(() => p.write(`dist/${name}`, p.read(name)), { inputs: [name] }, { name }),
  )
  await p.run([a, b])
  p.write("a", "new")
  await p.run(a)
  await p.run([b, a])
  expect(p.read("dist/a")).toBe("new")
})
