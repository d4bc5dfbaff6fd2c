import { describe, expect, it } from "vitest"
import { load } from "./workspace.js"

const extending = (tasks: object, ...more: Array<string>) => ({ extends: ["//", ...more], tasks })

describe("merging", () => {
  it("lets package#task replace task, and a package's file overlay it", async () => {
    const { of } = await load({
      "turbo.json": {
        tasks: { build: { env: ["A"], outputLogs: "none" }, "web#build": { outputs: ["out"], cache: false } },
      },
      "packages/web/turbo.json": extending({ build: { outputs: ["$TURBO_EXTENDS$", "!$TURBO_ROOT$/x"] } }),
      "packages/lib/turbo.jsonc": extending({ build: { env: ["B"] } }),
    })
    expect(of("web", "build")).toMatchObject({
      env: [],
      outputs: ["out", "!../../x"],
      cache: false,
      outputLogs: "full",
    })
    expect(of("lib", "build")).toMatchObject({ env: ["B"], outputLogs: "none" })
    expect(of("//", "build")).toBeUndefined()
  })

  it("follows chains of extends, taking each config once", async () => {
    const adds = (name: string, ...more: Array<string>) =>
      extending({ build: { outputs: ["$TURBO_EXTENDS$", name] } }, ...more)
    const { of } = await load({
      "turbo.json": { tasks: { build: { outputs: ["root"] } } },
      "packages/lib/turbo.json": adds("lib"),
      "packages/ui/turbo.json": adds("ui", "lib"),
      "packages/web/turbo.json": adds("web", "ui", "lib"),
    })
    expect(of("web", "build")?.outputs).toEqual(["root", "lib", "ui", "web"])
  })

  it("removes a task or starts it afresh with extends: false", async () => {
    const { of, graph } = await load({
      "turbo.json": { tasks: { lint: {}, build: { env: ["A"] }, test: { dependsOn: ["lint"] } } },
      "packages/lib/turbo.json": extending({ lint: { extends: false }, build: { extends: false, outputs: ["o"] } }),
      "packages/web/turbo.json": extending({}, "lib"),
    })
    const scripts = (task: string) => Object.fromEntries(graph([task]).map(({ id, script }) => [id, script]))
    expect(scripts("lint")).toStrictEqual({ "ui#lint": undefined, "web#lint": undefined })
    expect(scripts("lib#test")).toStrictEqual({ "lib#test": "vitest", "lib#lint": undefined })
    expect(of("web", "build")).toMatchObject({ env: [], outputs: ["o"] })
  })

  it("lays gantry.json over turbo.json key by key", async () => {
    const { of, config } = await load({
      "turbo.json": {
        globalEnv: ["A"],
        remoteCache: { teamId: "t" },
        tasks: { dev: { persistent: true, cache: false }, build: {}, "web#build": { outputs: [".next"] } },
      },
      "gantry.json": {
        globalEnv: ["$TURBO_EXTENDS$", "B"],
        remoteCache: { signature: true },
        tasks: {
          dev: { stopTimeout: "2 seconds" },
          "web#dev": { readyWhen: { port: 80 } },
          build: { outputs: ["dist"], retry: 2 },
        },
      },
      "packages/lib/gantry.json": { tasks: { build: { cutoff: true } } },
    })
    expect(of("web", "dev")).toMatchObject({
      persistent: true,
      cache: false,
      command: { readyWhen: { port: 80 }, stopTimeout: 2000 },
    })
    expect(of("lib", "dev")?.command).toEqual({ stopTimeout: 2000 })
    expect(of("web", "build")).toMatchObject({ outputs: [".next"], command: { retry: 2 } })
    expect(of("lib", "build")).toMatchObject({ outputs: ["dist"], cutoff: true })
    expect(config).toMatchObject({ globalEnv: ["A", "B"], remoteCache: { teamId: "t", signature: true } })
  })

  it("gives a turbo.json that is renamed to gantry.json the same meaning", async () => {
    const file = { tasks: { build: { env: ["A"] }, "web#build": { outputs: ["o"] }, "lib#build": {} } }
    const [before, after] = [await load({ "turbo.json": file }), await load({ "gantry.json": file })]
    for (const name of ["web", "ui", "lib"]) expect(after.of(name, "build")).toEqual(before.of(name, "build"))
  })
})

describe("inputs", () => {
  it("hashes jit files although the other inputs exclude them", async () => {
    const inputs = ["$TURBO_DEFAULT$", "!gen/**", { mode: "jit", globs: ["gen/**"] }]
    const { of } = await load({ "turbo.json": { tasks: { build: { inputs } } } })
    expect(of("web", "build")).toMatchObject({ inputs: ["$TURBO_DEFAULT$", "!gen/**"], extraInputs: ["gen/**"] })
  })

  it("hashes the outputs of dependencies, also behind a package without the script", async () => {
    const test = { dependsOn: ["^build"], inputs: [{ mode: "dependencyOutputs" }] }
    const { graph } = await load({
      "turbo.json": { tasks: { test, build: { dependsOn: ["^build"], outputs: ["dist/**"] } } },
    })
    expect(graph(["web#test"])[0]?.definition.extraInputs).toEqual(["../ui/dist/**", "../lib/dist/**"])
  })

  it("adds global.inputs to every task, which may exclude them", async () => {
    const { of, config } = await load({
      "turbo.json": {
        futureFlags: { globalConfiguration: true },
        global: { inputs: ["a.json"], env: ["A"], cacheMaxSize: "1MB", cacheMaxAge: "1h" },
        tasks: { build: {}, lint: { inputs: ["!$TURBO_ROOT$/a.json"] } },
      },
    })
    expect(of("web", "build")).toMatchObject({ inputs: [], extraInputs: ["../../a.json"] })
    expect(of("web", "lint")).toMatchObject({
      inputs: ["../../a.json", "$TURBO_DEFAULT$", "!../../a.json"],
      extraInputs: [],
    })
    expect(config).toMatchObject({ globalEnv: ["A"], cacheMaxBytes: 1 << 20, cacheMaxAgeMs: 3_600_000 })
  })
})

describe("a pipeline file", () => {
  it("hashes $VAR entries and dotEnv files, and infers the env mode", async () => {
    const { of, config } = await load({
      "turbo.json": {
        globalDependencies: ["$G", "a"],
        globalDotEnv: [".env"],
        pipeline: {
          build: { dependsOn: ["^build", "$B"], env: ["A"], dotEnv: [".env.local"], outputMode: "new-only" },
          lint: { passThroughEnv: [], outputs: [""] },
        },
      },
    })
    expect(config).toMatchObject({ version: 1, envMode: "loose", globalEnv: ["G"], globalDependencies: ["a", ".env"] })
    expect(of("web", "build")).toMatchObject({
      dependsOn: ["^build"],
      env: ["A", "B"],
      extraInputs: [".env.local"],
      outputLogs: "new-only",
      envMode: undefined,
    })
    expect(of("web", "lint")).toMatchObject({ envMode: "strict", outputs: [] })
  })

  it.each([
    [undefined, 2],
    ["^1.6.3", 2],
    ["1.7.0", 0],
    ["^1.12.5", 0],
    ["latest", 0],
  ])("under turbo %s has %i default outputs", async (turbo, count) => {
    const { of } = await load(
      { "turbo.json": { pipeline: { build: {} } } },
      { "//": { manifest: { devDependencies: { turbo } } } },
    )
    expect(of("web", "build")?.outputs).toEqual(["dist/**", "build/**"].slice(0, count))
  })
})

describe("without a config", () => {
  it("runs scripts in dependency order, uncached and loose", async () => {
    const { edges, of, config } = await load({})
    expect(edges(["build"], ["ui"])).toEqual({ "ui#build": ["lib#build"], "lib#build": [] })
    expect([of("web", "build")?.cache, config.envMode]).toEqual([false, "loose"])
  })

  it("runs dev beside its dependencies' dev", async () => {
    const { roles, edges } = await load({})
    expect(roles(["dev"], ["web"])).toEqual({ "web#dev": "requested", "ui#dev": "with", "lib#dev": "with" })
    expect(Object.values(edges(["dev"])).flat()).toEqual([])
  })
})
