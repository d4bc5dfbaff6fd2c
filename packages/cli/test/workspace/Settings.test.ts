// What of the package manager's settings, and of the machine, is in a key.
import { Host } from "@gantry/core/services/Host.js"
import { Pipeline, Workspace } from "@gantry/core/index.js"
import * as NodeGantry from "@gantry/node/NodeGantry.js"
import * as NodeHost from "@gantry/node/NodeHost.js"
import * as Effect from "effect/Effect"
import { expect, test } from "vitest"
import { BUILD, json, manifest, monorepo } from "../support/Monorepo.js"

const PNPM = "packages: [packages/*]\n"

/** Whether the files change the key of `app`, whose `inputs` name none of them. */
const changesKey = async (packageManager: string, before: Record<string, string>, after: Record<string, string>) => {
  const { run, write, path } = monorepo(
    { tasks: { build: { inputs: ["src/**"] } } },
    { "package.json": json({ packageManager, workspaces: ["packages/*"] }), "pnpm-workspace.yaml": PNPM, ...before },
  )
  const key = async () => {
    const { stdout } = await run(["app#build", "--dry=json"], { env: { HOME: path("home") } })
    return JSON.parse(stdout).tasks[0].hash
  }
  const first = await key()
  write(after)
  return (await key()) !== first
}

test("a script that a setting changes runs again, and says why", async () => {
  const script = "mkdir -p dist && echo $NODE_OPTIONS > dist/out"
  const { ran, run, write, read } = monorepo(undefined, manifest("lib", { build: script }))
  await ran()
  write({ ".npmrc": "node-options=--no-warnings" })
  expect((await run(["build"])).stdout).toContain("lib:build: cache miss: the package manager's settings changed")
  expect(read("packages/lib/dist/out")).toBe("--no-warnings\n")
})

test.each([
  ["npm@10.8.2", {}, { ".npmrc": "flavour=plain" }],
  ["npm@10.8.2", {}, { "home/.npmrc": "script-shell=/bin/bash" }],
  ["pnpm@10.5.0", {}, { "packages/app/.npmrc": "node-options=--no-warnings" }],
  ["pnpm@11.0.0", {}, { "pnpm-workspace.yaml": `${PNPM}shellEmulator: true` }],
  ["yarn@1.22.0", { ".yarnrc": "env:\n  A one\n" }, { ".yarnrc": "env:\n  A two\n" }],
  ["yarn@4.0.0", {}, { ".yarnrc.yml": "nodeLinker: node-modules" }],
  ["yarn@4.0.0", {}, { ".env.yarn": "A=1" }],
  ["yarn@4.0.0", { ".yarnrc.yml": 'injectEnvironmentFiles: [".env?"]' }, { ".env": "A=1" }],
  ["bun@1.2.0", { "bunfig.toml": "[run]\nbun = false" }, { "bunfig.toml": "[run]\nbun = true" }],
])("under %s with %j, %j changes the key", async (manager, before, after) => {
  expect(await changesKey(manager, before, after)).toBe(true)
})

test.each([
  [
    "npm@10.8.2",
    { ".npmrc": "//example.invalid/:_authToken=a\n@a:registry=https://example.invalid\nalways-auth=true" },
  ],
  ["npm@10.8.2", { "home/.npmrc": "fund=false" }],
  ["pnpm@10.5.0", { "pnpm-workspace.yaml": `${PNPM}storeDir: /store\ncatalog:\n  unused: 1.0.0` }],
  ["yarn@4.0.0", { ".yarnrc.yml": "npmAuthToken: a\ncacheFolder: /cache" }],
])("under %s, %j leaves the key alone", async (manager, after) => {
  expect(await changesKey(manager, {}, after)).toBe(false)
})

test("platform keeps the results of machines apart, for its task and the dependents", async () => {
  const { root, write, noted } = monorepo()
  const ranOn = async (machine: object) => {
    write({ ran: "" })
    await Effect.flatMap(Workspace.load({ cwd: root }), (all) =>
      Pipeline.run(all, { command: "build", output: "none" }),
    ).pipe(
      Effect.provideService(Host, { ...NodeHost.service, ...machine }),
      Effect.provide(NodeGantry.layer),
      Effect.runPromise,
    )
    return noted()
  }
  await ranOn({})
  expect(await ranOn({ arch: "other" })).toEqual([])
  write({ "gantry.json": json({ tasks: { "lib#build": { ...BUILD, platform: true } } }) })
  await ranOn({})
  expect(await ranOn({ arch: "other" })).toEqual(["lib", "app"])
  expect(await ranOn({})).toEqual([])
})
