// The lockfiles are what pnpm 8 and pnpm 10 wrote for the small projects below.
import * as fs from "node:fs"
import { pnpm } from "gantry"
import { describe, expect, it } from "vitest"
import { cached, project } from "../cache/project.js"

const lockfile = (name) => fs.readFileSync(new URL(`lockfiles/${name}.yaml`, import.meta.url), "utf8")

const workspace = (text) =>
  project({
    "pnpm-workspace.yaml": 'packages: ["*"]',
    "pnpm-lock.yaml": text,
    ...Object.fromEntries(["app", "lib", "other"].map((name) => [`${name}/package.json`, JSON.stringify({ name })])),
  })

const taskIn = (cwd, options) => cached("true", { inputs: [pnpm.package(options)], outputs: [] }, { name: cwd, cwd })
const all = ["app", "lib", "other"].map((name) => taskIn(name))
const missed = ({ outcomes }) => Object.keys(outcomes).filter((name) => outcomes[name] !== "hit")

describe.each(["v6", "v9"])("a lockfile of %s", (version) => {
  const text = lockfile(`workspace-${version}`)

  it.each([
    ["a direct dependency", "1.0.2", ["other"]],
    ["a peer", "18.2.0", ["app"]],
    ["a dependency's dependency", "4.0.0", ["app"]],
    ["what an alias leads to", "6.0.0", ["app"]],
    ["a linked package's dependency", "2.1.3", ["app", "lib"]],
    ["a linked package's development dependency", "2.0.5", ["lib"]],
  ])("misses only the users of %s", async (_, bumped, users) => {
    const p = workspace(text)
    await p.run(all)
    p.write("pnpm-lock.yaml", text.replaceAll(bumped, "99.0.0"))
    const run = await p.run(all)
    expect(missed(run)).toEqual(users)
    expect(run.outcomes[users[0]]).toBe(`pnpm dependencies for ${users[0]} (workspace) changed`)
  })

  it("misses on another checksum for the same version", async () => {
    const p = workspace(text)
    await p.run(all)
    p.write("pnpm-lock.yaml", text.replace(/(wrappy@1.0.2:\s+resolution: \{integrity: sha512-)./, "$1_"))
    expect(missed(await p.run(all))).toEqual(["other"])
  })

  it.each([
    ["CRLF and a byte-order mark", `\uFEFF${text.replaceAll("\n", "\r\n")}`],
    ["UTF-16", Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["a document before it", `---\n${text.split("\n")[0]}\nimporters:\n  .: {}\n---\n${text}`],
  ])("reads the same with %s", async (_, saved) => {
    const p = workspace(text)
    await p.run(all)
    p.write("pnpm-lock.yaml", saved)
    expect(missed(await p.run(all))).toEqual([])
  })

  it("serves a project on its own, also inside a workspace's folder", async () => {
    const p = workspace(text)
    const single = lockfile(`single-${version}`)
    p.write("tools/solo/package.json", '{ "name": "solo" }')
    p.write("tools/solo/pnpm-lock.yaml", single)
    await p.run(taskIn("tools/solo"))
    expect((await p.run(taskIn("tools/solo", { scope: "local" }))).outcome).toBe("hit")
    p.write("tools/solo/pnpm-lock.yaml", single.replaceAll("6.0.0", "7.0.0"))
    expect((await p.run(taskIn("tools/solo"))).outcome).toBe("pnpm dependencies for solo (local) changed")
    p.write("tools/solo/package.json", '{ "name": "solo", "type": "module" }')
    expect((await p.run(taskIn("tools/solo"))).outcome).toBe("tools/solo/package.json changed")
  })
})

it.each([
  ["pnpm-lock.yaml", "lockfileVersion: '99.0'", /pnpm-lock.yaml has the unknown version 99.0/],
  ["pnpm-lock.yaml", "a: [", /pnpm-lock.yaml is not valid YAML/],
  ["pnpm-lock.yaml", "lockfileVersion: '9.0'\nimporters: {}", /does not list app. Run pnpm install/],
  ["app/package.json", "{", /package.json is not valid JSON/],
])("warns and runs when %s holds %j", async (path, text, warning) => {
  const p = workspace(lockfile("workspace-v9"))
  p.write(path, text)
  expect(await p.run(taskIn("app"))).toMatchObject({ ok: true, warnings: [expect.stringMatching(warning)] })
})

it("runs uncached while the install differs from the lockfile", async () => {
  const text = lockfile("workspace-v9")
  const p = workspace(text)
  p.write("node_modules/.pnpm/lock.yaml", text.replaceAll("18.2.0", "18.1.0"))
  expect((await p.run(taskIn("app"))).warnings).toEqual([expect.stringMatching(/differ from pnpm-lock.yaml \(react/)])
  p.write("node_modules/.pnpm/lock.yaml", text)
  expect(missed(await p.run(taskIn("app")))).toEqual(["app"])
  expect(missed(await p.run(taskIn("app")))).toEqual([])
})

it("follows the lockfile of the branch", async () => {
  const text = lockfile("workspace-v9")
  const p = workspace(text)
  p.write("pnpm-workspace.yaml", 'packages: ["*"]\ngitBranchLockfile: true')
  p.write(".git/HEAD", "ref: refs/heads/fix/React\n")
  await p.run(all)
  p.write("pnpm-lock.fix!react.yaml", text.replaceAll("18.2.0", "99.0.0"))
  expect(missed(await p.run(all))).toEqual(["app"])
})
