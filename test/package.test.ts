import * as fs from "node:fs"
import { tmpdir } from "node:os"
import { basename, join } from "node:path"
import { afterAll, beforeAll, describe, expect, it } from "vitest"
import { checks, createProject, root, run } from "../scripts/install/consumer.js"

const manifest = JSON.parse(fs.readFileSync(join(root, "package.json"), "utf8"))

describe("the packed package, unpacked outside the checkout", () => {
  let scratch: string
  let project: string
  let tarball: string
  let packed: Array<string>

  beforeAll(async () => {
    scratch = fs.mkdtempSync(join(tmpdir(), "gantry-package-"))
    // A copy without scripts is packed: npm 10 runs `prepare` even when told not to, and other tests are using dist.
    const copy = join(scratch, "copy")
    const filter = (path: string) => ![".code-cache", "node_modules"].includes(basename(path))
    for (const name of ["dist", "docs", "scripts", "schema.json", "README.md", "LICENSE", ".gitignore"]) {
      if (fs.existsSync(join(root, name))) fs.cpSync(join(root, name), join(copy, name), { recursive: true, filter })
    }
    fs.writeFileSync(join(copy, "package.json"), JSON.stringify({ ...manifest, scripts: {} }))
    fs.mkdirSync(join(copy, "dist/.code-cache"))
    fs.writeFileSync(join(copy, "dist/.code-cache/compiled"), "")
    await run(copy, "npm", "pack", "--offline", "--cache", join(scratch, "npm"))

    project = join(scratch, "project")
    createProject(project)
    const installed = join(project, "node_modules/gantry")
    fs.mkdirSync(installed, { recursive: true })
    tarball = join(copy, `gantry-${manifest.version}.tgz`)
    await run(installed, "tar", "-xzf", tarball, "--strip-components=1")
    packed = fs.readdirSync(installed, { recursive: true, encoding: "utf8" })
    fs.mkdirSync(join(project, "node_modules/.bin"))
    fs.symlinkSync(join(installed, manifest.bin.gantry), join(project, "node_modules/.bin/gantry"))
    // Only what the manifest asks for is there, so an undeclared import fails.
    for (const name of Object.keys({ ...manifest.dependencies, ...manifest.optionalDependencies })) {
      fs.mkdirSync(join(project, "node_modules", name, ".."), { recursive: true })
      fs.symlinkSync(join(root, "node_modules", name), join(project, "node_modules", name))
    }
  })
  afterAll(() => fs.rmSync(scratch, { recursive: true, force: true }))

  for (const [name, check] of Object.entries(checks)) it(name, () => check(project))

  it("passes publint and Are the Types Wrong", async () => {
    const bin = (name: string) => join(root, "node_modules/.bin", name)
    expect(await run(scratch, bin("publint"), "run", tarball, "--strict", "--level", "warning")).toContain("All good")
    expect(await run(scratch, bin("attw"), tarball, "--no-definitely-typed")).toContain("No problems found")
  })

  it("finds the watcher's binary", async () => {
    const script = 'console.log(typeof (await import("#watcher")).default.subscribe)'
    const installed = join(project, "node_modules/gantry")
    expect(await run(installed, process.execPath, "--input-type=module", "-e", script)).toBe("function\n")
  })

  it("holds the licences, and neither scripts nor this machine's code cache", () => {
    expect(packed).toEqual(expect.arrayContaining(["LICENSE", "README.md", "dist/THIRD-PARTY-LICENSES.txt"]))
    expect(packed.filter((path) => /^scripts|\.code-cache/.test(path))).toEqual([])
  })
})

describe("the repository", () => {
  const manifestOf = (name: string) =>
    JSON.parse(fs.readFileSync(join(root, "node_modules", name, "package.json"), "utf8"))

  it("has a manifest that npm can install from git", () => {
    const specifiers = Object.values<string>({ ...manifest.dependencies, ...manifest.devDependencies })
    expect(specifiers.filter((specifier) => /^(workspace|catalog|link|file):/.test(specifier))).toEqual([])
  })

  it("depends on no package with an install script, for which pnpm 12 fails an install", () => {
    const scripts = Object.keys(manifest.dependencies).flatMap((name) =>
      Object.keys(manifestOf(name).scripts ?? {}).map((script) => `${name} ${script}`),
    )
    expect(scripts.filter((script) => / (pre|post)?install$/.test(script))).toEqual([])
  })

  it("asks for the binaries of the watcher that it bundles", () => {
    expect(manifest.optionalDependencies).toEqual(manifestOf("@parcel/watcher").optionalDependencies)
  })

  it("has a lockfile that works with any registry", () => {
    expect(fs.readFileSync(join(root, "pnpm-lock.yaml"), "utf8")).not.toMatch(/tarball:/)
  })
})
