import * as Effect from "effect/Effect"
import { NodeGantry, Prune } from "gantry/node"
import { expect, it } from "vitest"
import { locked } from "../support/Locked.js"

const write = (options) => Prune.write(options).pipe(Effect.either, Effect.provide(NodeGantry.layer), Effect.runPromise)

it("writes a part of a workspace, and says what it holds", async () => {
  const p = locked("npm")
  p.write({ "packages/a/index.js": "a" })
  const { right } = await write({ cwd: p.path("packages"), packages: ["a"], docker: true, outDir: "image" })
  expect(right.folder).toBe(p.path("image"))
  expect(right.packages).toContain("a")
  expect(p.read("image/full/packages/a/index.js")).toBe("a")
})

it("fails with a WorkspaceError, and keeps a file that is in the way", async () => {
  const p = locked("npm")
  p.write({ "out/package.json": "mine" })
  for (const [packages, message] of [
    [[], /Name a package/],
    [["nope"], /no package "nope"/],
    [["a"], /not written by Gantry/],
  ]) {
    const { left } = await write({ cwd: p.path(""), packages })
    expect(left._tag).toBe("WorkspaceError")
    expect(left.message).toMatch(message)
  }
  expect(p.read("out/package.json")).toBe("mine")
})
