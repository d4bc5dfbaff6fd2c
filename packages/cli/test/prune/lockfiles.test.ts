import { expect, it } from "vitest"
import { PUBLISHED } from "../managers/Sample.js"
import { EVERY, KINDS, locked } from "../support/Locked.js"

it.each(KINDS)("%s: the lockfile holds what the packages had installed, and no more", async (kind) => {
  const p = locked(kind)
  expect(await p.run(["prune", "c"])).toMatchObject({ code: 0, stderr: "" })
  const text = p.read(`out/${p.name}`)
  const left = PUBLISHED.filter(({ version }) => text.includes(version)).map((one) => `${one.name}@${one.version}`)
  expect(new Set(left)).toEqual(new Set(["//", "a", "c"].flatMap((name) => p.installed[name]!)))
})

it.each(KINDS.filter((kind) => kind !== "npm"))("%s: with every package, the lockfile is as it was", async (kind) => {
  const p = locked(kind)
  const text = p.text.replaceAll("\n", "\r\n")
  p.write({ [p.name]: text })
  expect(await p.run(["prune", ...EVERY])).toMatchObject({ code: 0, stderr: "" })
  expect(p.read(`out/${p.name}`)).toBe(p.text)
})

it("keeps pnpm's first document whole", async () => {
  const p = locked("pnpm12")
  const tools = "---\nlockfileVersion: '9.0'\n\npackages:\n\n  pnpm@12.0.0: {}\n\n---\n"
  p.write({ [p.name]: tools + p.text })
  await p.run(["prune", "a"])
  expect(p.read(`out/${p.name}`).slice(0, tools.length)).toBe(tools)
  expect(p.read(`out/${p.name}`)).not.toContain("packages/b")
})

it("refuses a merge conflict", async () => {
  const p = locked("yarn")
  p.write({ [p.name]: `<<<<<<< HEAD\n${p.text}` })
  expect(await p.run(["prune", "a"])).toMatchObject({ code: 1, stderr: expect.stringContaining("merge conflict") })
  expect(p.has("out")).toBe(false)
})
