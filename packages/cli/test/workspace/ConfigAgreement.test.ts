import { expect, it } from "vitest"
import { project } from "../support/Project.js"
import { expectSamePlan } from "../support/Turbo.js"

const scripts = { build: "echo build", test: "echo test", lint: "echo lint", dev: "echo dev" }

const FILES = {
  "package.json": { name: "root", packageManager: "npm@10.0.0", workspaces: ["packages/*"], scripts },
  "package-lock.json": { lockfileVersion: 3, packages: {} },
  "shared.json": {},
  "turbo.json": {
    tasks: {
      build: { dependsOn: ["^build"], outputs: ["dist/**", "!dist/tmp/**"], env: ["B", "A"] },
      "web#build": { dependsOn: ["^build", "//#lint"], outputs: ["out/**"] },
      test: { dependsOn: ["build", "^test"], inputs: ["$TURBO_DEFAULT$", "$TURBO_ROOT$/shared.json"] },
      lint: {},
      "//#lint": { inputs: ["shared.json"] },
      dev: { persistent: true, cache: false, with: ["lib#test"] },
    },
  },
  "packages/lib/package.json": { name: "lib", scripts },
  "packages/lib/turbo.json": {
    extends: ["//"],
    tasks: { build: { env: ["$TURBO_EXTENDS$", "C"] }, lint: { extends: false } },
  },
  "packages/ui/package.json": { name: "ui", dependencies: { lib: "*" } },
  "packages/web/package.json": { name: "web", dependencies: { ui: "*" }, scripts },
  "packages/web/turbo.json": { extends: ["//", "lib"], tasks: { build: { outputs: ["$TURBO_EXTENDS$", "more/**"] } } },
}

it.each([
  "build",
  "lint",
  "web#test",
  "test --only --filter=web --filter=ui",
  "dev --filter=web",
  "lib#test build --filter=ui",
])("plans %s as Turborepo does", async (line) => {
  const { root } = project(
    Object.fromEntries(Object.entries(FILES).map(([name, value]) => [name, JSON.stringify(value)])),
  )
  expect(await expectSamePlan(line.split(" "), root)).not.toEqual([])
})
