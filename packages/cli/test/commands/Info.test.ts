import { expect, test } from "vitest"
import { bin } from "../support/Bin.js"
import { monorepo } from "../support/Monorepo.js"
import { project } from "../support/Project.js"
import { gantry, turbo } from "../support/Turbo.js"

test("bin prints a path that a script can start, also outside a project", async () => {
  expect(await project().run(["bin"])).toEqual({ code: 0, stdout: `${bin}\n`, stderr: "" })
})

test("info has only lines that Turborepo's has, and needs no sound workspace", async () => {
  const { root, write } = monorepo()
  const [ours, theirs] = await Promise.all([gantry(["info"], root), turbo(["info"], root)])
  expect(theirs.stdout.match(/^.*?:/gm)).toEqual(expect.arrayContaining(ours.stdout.match(/^.*?:/gm)!))
  for (const { stdout } of [ours, theirs]) expect(stdout).toContain("   Package manager: npm@10.8.2\n")
  expect(ours.stdout).toMatch(/CPU cores: \d+\n/)
  write({ "turbo.json": "{" })
  expect(await gantry(["info"], root)).toMatchObject({ code: 0, stdout: expect.stringContaining("cannot be read") })
})
