/** A monorepo with every kind of edge, task and tag, and a query that both tools must answer alike. */
import { expect } from "vitest"
import type { Files } from "../support/Project.js"
import { json, manifest, rootManifest, shop, uses } from "../support/Selection.js"
import { bothAsJson } from "../support/Turbo.js"

export const CONFIG = {
  globalDependencies: ["shared/*.txt"],
  globalEnv: ["B", "A"],
  tasks: {
    build: { dependsOn: ["^build"], env: ["Z", "X"], experimentalCI: { size: "large" } },
    test: { dependsOn: ["build"], inputs: ["test/**"], tags: ["slow"] },
    lint: { cache: false, inputs: ["*.js"] },
    "//#format": {},
  },
}

export const lockfile = (deep = "1.0.0", tool = "1.0.0") =>
  json({
    lockfileVersion: 3,
    packages: {
      "": { devDependencies: { tool: "1" } },
      "libs/core": { dependencies: { left: "1" } },
      ...Object.fromEntries(["apps/web", "apps/docs", "libs/ui", "libs/ui/kit", "libs/theme"].map((at) => [at, {}])),
      "node_modules/tool": { version: tool },
      "node_modules/left": { version: "1.0.0", dependencies: { deep: "1" } },
      "node_modules/deep": { version: deep },
    },
  })

export const ROOT = { scripts: { format: "echo" }, devDependencies: { tool: "1" } }

/** As `shop`, but docs needs theme only for development, and @s/ui has no build script. */
export const sample = (more: Files = {}) =>
  shop({
    "package.json": rootManifest(ROOT),
    "package-lock.json": lockfile(),
    "turbo.json": json(CONFIG),
    "apps/web/package.json": manifest("web", { ...uses("@s/ui"), scripts: { build: "a", lint: "b", unnamed: "c" } }),
    "apps/web/turbo.json": json({ extends: ["//"], tags: ["public"] }),
    "apps/docs/package.json": manifest("docs", { ...uses("core"), devDependencies: { theme: "*" } }),
    "libs/ui/package.json": manifest("@s/ui", { ...uses("core"), scripts: { test: "echo" } }),
    "libs/core/package.json": manifest("core", { dependencies: { left: "1" } }),
    ...more,
  })

/** `args` follow `query`. Gives the data. */
export const expectSameAnswer = async (args: Array<string>, cwd: string) => {
  const both = await bothAsJson(["query", ...args], cwd)
  expect(both.gantry.data).toEqual(both.turbo.data)
  return both.gantry.data
}

export const namesIn = (list) => list.items.map((item) => item.fullName ?? item.name).join(" ")
