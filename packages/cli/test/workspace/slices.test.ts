import * as fs from "node:fs"
import { readMonorepo } from "@gantry/core/workspace/Discovery.js"
import { changedBy } from "@gantry/core/workspace/lockfiles/Slices.js"
import * as fc from "effect/FastCheck"
import { describe, expect, it } from "vitest"
import { PUBLISHED } from "../managers/Sample.js"
import { differing, EVERY, KINDS, locked } from "../support/Locked.js"
import { turbo } from "../support/Turbo.js"

const bumped = (version: string) => version.replace(/0$/, "1")

describe.each(KINDS)("a lockfile that %s wrote", (kind) => {
  it("misses, for each bump, the packages that could resolve the bumped one after a real install", async () => {
    const { digests, replace, installed, warnings } = locked(kind)
    const before = await digests()
    for (const { name, version } of PUBLISHED) {
      replace(version, bumped(version))
      const users = EVERY.filter((one) => installed[one]!.includes(`${name}@${version}`))
      // With Bun's hoisting linker, which writes the same lockfile, b's plugin gets a's host.
      if (kind === "bun" && version === "1.16.0") users.push("b")
      expect(differing(before, await digests()), `${name}@${version}`).toEqual(users)
    }
    expect(warnings).toEqual([])
  })

  it("misses for other content under the same version", async () => {
    const { name, text, write, missedBy } = locked(kind)
    const edited = text.replace(/(extra(?:@npm:|[@-])1\.15\.0[^]*?(?:sha512-|checksum: \w+\/))/, "$1changed")
    expect(await missedBy(() => write({ [name]: edited }))).toEqual(["a"])
  })

  it("misses nothing for another mirror, CRLF, a byte-order mark or UTF-16", async () => {
    const { name, text, write, missedBy } = locked(kind)
    const saved = [text.replaceAll("example.invalid", "mirror.invalid"), `\ufeff${text.replaceAll("\n", "\r\n")}`]
    for (const content of [...saved, Buffer.from(`\ufeff${text}`, "utf16le")])
      expect(await missedBy(() => write({ [name]: content }))).toEqual([])
  })

  it("names the changed packages between two versions", async () => {
    const { reader, root, text } = locked(kind)
    const monorepo = await readMonorepo(reader, root, {})
    expect(await changedBy(reader, monorepo, Buffer.from(text.replaceAll("1.21.0", "1.21.1")))).toEqual(["c"])
    expect(await changedBy(reader, monorepo, Buffer.from(text))).toEqual([])
    expect(await changedBy(reader, monorepo, Buffer.from("<<<<<<< HEAD\n["))).toBe("all")
    expect(await changedBy(reader, monorepo, undefined)).toBe("all")
  })

  it("is hashed whole, with one warning on every run, once it holds a merge conflict", async () => {
    const { name, text, write, missedBy, warnings } = locked(kind)
    const broken = `<<<<<<< HEAD\n${text}=======\n>>>>>>> other\n`
    write({ [name]: broken })
    expect(await missedBy(() => {})).toEqual([])
    expect(warnings).toEqual([warnings[0], warnings[0]])
    expect(warnings[0]).toMatch(new RegExp(`^The lockfile ${name} .* hashed whole`))
    expect(await missedBy(() => write({ [name]: `${broken}\n` }))).toEqual(EVERY)
  })

  it("never fails when damaged, nor overlooks the loss of a checksum's line", async () => {
    const { name, text, write, digests } = locked(kind)
    const before = await digests()
    const lines = text.split("\n")
    const damage = fc.tuple(fc.nat(lines.length - 1), fc.oneof(fc.constant(""), fc.string({ maxLength: 12 })))
    await fc.assert(
      fc.asyncProperty(damage, async ([at, junk]) => {
        write({ [name]: lines.with(at, junk).join("\n") })
        const after = await digests()
        expect(Object.keys(after)).toEqual(EVERY)
        if (/sha512-|checksum: /.test(lines[at]!)) expect(differing(before, after)).not.toEqual([])
      }),
      { seed: 4, numRuns: 40 },
    )
  })

  it("misses the users of what patch-package patches", async () => {
    const { write, missedBy } = locked(kind)
    for (const content of ["one", "two"])
      expect(await missedBy(() => write({ "patches/@scope+top+1.14.0.patch": content }))).toEqual(["a"])
  })
})

// Turborepo cannot slice what pnpm 8 wrote for this workspace.
it.each(KINDS.filter((kind) => kind !== "pnpm8"))(
  "%s: a transitive bump misses what Turborepo misses",
  async (kind) => {
    const { root, replace, missedBy } = locked(kind)
    const theirs = async () => {
      const { stdout } = await turbo(["run", "build", "--dry=json"], root)
      const tasks: Array<Record<string, string>> = JSON.parse(stdout).tasks
      return Object.fromEntries(tasks.map((task) => [task["package"]!, task["hashOfExternalDependencies"]!]))
    }
    const before = await theirs()
    const missed = await missedBy(() => replace(/(1\.11|1\.20)\.0/g, "$1.1"))
    expect(missed).toEqual(["a", "b", "d"])
    expect(differing(before, await theirs())).toEqual(missed)
  },
)

describe("what has no version to go by", () => {
  it.each(["npm", "pnpm9", "pnpm10", "yarn", "bun"] as const)("%s: a git dependency's commit counts", async (kind) => {
    const { replace, missedBy } = locked(kind)
    expect(await missedBy(() => replace("c0ffee00", "decaf000"))).toEqual(["f"])
  })

  it.each(["npm", "pnpm8", "pnpm10", "yarn", "bun"] as const)("%s: a folder's content counts", async (kind) => {
    const { write, missedBy } = locked(kind)
    expect(await missedBy(() => write({ "vendor/local/lib/index.js": "new" }))).toEqual(["e"])
    expect(await missedBy(() => write({ "vendor/local/node_modules/x/index.js": "new" }))).toEqual([])
  })

  it.each(["pnpm8", "pnpm9", "pnpm10", "pnpm12", "berry"] as const)("%s: a patch's hash counts", async (kind) => {
    const { replace, missedBy } = locked(kind)
    expect(await missedBy(() => replace(/(patch_hash=|1\.27\.0&hash=)/g, "$1f"))).toEqual(["d"])
  })

  it("bun: a patch's file counts", async () => {
    const { write, missedBy } = locked("bun")
    expect(await missedBy(() => write({ "fixes/patched.patch": "other" }))).toEqual(["d"])
  })

  it("berry: packageExtensions add dependencies", async () => {
    const { write, original, text, missedBy } = locked("berry")
    write({
      ".yarnrc.yml": `${original[".yarnrc.yml"]}packageExtensions:\n  "wants@*":\n    dependencies:\n      extra: ^1.0.0\n`,
    })
    expect(await missedBy(() => write({ "yarn.lock": text.replaceAll("1.15.0", "1.15.1") }))).toEqual(["a", "c"])
  })
})

describe("a lockfile that falls short", () => {
  it.each(KINDS)("%s: a dependency that it lacks ties its users to the whole file", async (kind) => {
    const { name, text, write, missedBy } = locked(kind)
    const lacking = text.replace(/^( *"?(?:node_modules\/|\/)?)mid(?=@|": [[{])/gm, "$1gone")
    write({ [name]: lacking })
    const missed = await missedBy(() => write({ [name]: lacking.replaceAll("1.21.0", "1.21.1") }))
    expect(missed).toEqual(["a", "c"])
  })

  it.each(["npm", "pnpm10", "berry", "bun"] as const)("%s: an unknown version is hashed whole", async (kind) => {
    const { replace, digests, warnings } = locked(kind)
    replace(/(lockfileVersion"?: '?|__metadata:\n {2}version: )\d+/g, "$199")
    expect(new Set(Object.values(await digests())).size).toBe(1)
    expect(warnings).toEqual([expect.stringContaining("unknown version 99")])
  })

  it("reads npm-shrinkwrap.json as package-lock.json", async () => {
    const { path, name, missedBy } = locked("npm")
    expect(await missedBy(() => fs.renameSync(path(name), path("npm-shrinkwrap.json")))).toEqual([])
  })

  it("takes bun.lockb as one input, without a warning", async () => {
    const { path, name, write, missedBy, warnings } = locked("bun")
    fs.renameSync(path(name), path("bun.lockb"))
    expect(await missedBy(() => write({ "bun.lockb": new Uint8Array([0, 255]) }))).toEqual(EVERY)
    expect(warnings).toEqual([])
  })

  it("only warns if there is none", async () => {
    const { path, name, digests, warnings } = locked("npm")
    fs.rmSync(path(name))
    expect(Object.keys(await digests())).toEqual(EVERY)
    expect(warnings).toEqual([expect.stringContaining("no lockfile")])
  })

  it("refuses one past the limit", async () => {
    const { path, name, digests } = locked("npm")
    fs.truncateSync(path(name), 256 * 1024 * 1024 + 1)
    await expect(digests()).rejects.toThrow("256 MB")
  })
})
