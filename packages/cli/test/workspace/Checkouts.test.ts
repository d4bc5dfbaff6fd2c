// What one checkout has built serves the others, whatever the builds leave among their sources.
import { execFileSync } from "node:child_process"
import * as fs from "node:fs"
import { createRequire } from "node:module"
import { expect, test } from "vitest"
import { tempFolder } from "../../../node/test/support/Folder.js"
import { start } from "../support/Bin.js"
import { BUILD, manifest, monorepo, noting } from "../support/Monorepo.js"

const ranIn = async (cwd, line) => {
  const { code, stderr } = await start(line.split(" "), { cwd }).ended
  expect([code, stderr]).toEqual([0, ""])
  return fs.existsSync(`${cwd}/ran`) ? fs.readFileSync(`${cwd}/ran`, "utf8").split("\n").filter(Boolean) : []
}

test.each([
  ["writes a committed file again", "sleep 0.05; echo lib > src/a.txt"],
  ["leaves a stray file", "sleep 0.05; echo info > stray"],
])("a second fresh clone runs nothing of a build that %s", async (_, write) => {
  const scripts = { build: noting("lib", `${write}; mkdir -p dist; cp src/* dist`), test: noting("test") }
  const made = monorepo({ tasks: { build: BUILD, test: { dependsOn: ["build"] } } }, manifest("lib", scripts))
  made.commit()
  const cache = tempFolder()
  const inClone = () => {
    const clone = tempFolder()
    made.git("clone", ".", clone)
    return ranIn(clone, `build test --cache-dir=${cache}`)
  }
  expect([(await inClone()).sort(), await inClone()]).toEqual([["app", "lib", "test"], []])
})

test("every worktree gets the hits of the others", async () => {
  const made = monorepo()
  made.commit()
  await made.ran()
  const [one, two, gone] = ["one", "two", "gone"].map((name) => `${tempFolder()}/${name}`)
  for (const folder of [gone, one, two]) made.git("worktree", "add", "--detach", folder)
  fs.rmSync(gone, { recursive: true })
  const built = (folder) => fs.readFileSync(`${folder}/packages/app/dist/out`, "utf8")
  expect([await ranIn(one, "build"), built(one)]).toEqual([[], "app\n"])
  for (const folder of [one, two, made.root]) fs.writeFileSync(`${folder}/packages/app/src/a.txt`, "edited")
  expect(await ranIn(one, "build")).toEqual(["app"])
  expect([await ranIn(two, "build"), built(two)]).toEqual([[], "edited"])
  expect([await made.ran(), built(made.root), fs.existsSync(gone)]).toEqual([[], "edited", false])
})

test("so do the worktrees of a bare repository", async () => {
  const made = monorepo()
  made.commit()
  const top = tempFolder()
  made.git("clone", "--bare", ".", `${top}/bare`)
  for (const name of ["one", "two"]) made.git("-C", `${top}/bare`, "worktree", "add", "--detach", `${top}/${name}`)
  expect([await ranIn(`${top}/one`, "build"), await ranIn(`${top}/two`, "build")]).toEqual([["lib", "app"], []])
})

test("a formatter finds nothing to complain of in what runs and hits leave", async () => {
  const made = monorepo()
  const prettier = (...args) =>
    execFileSync(process.execPath, [createRequire(import.meta.url).resolve("prettier/bin/prettier.cjs"), ...args], {
      cwd: made.root,
      encoding: "utf8",
    })
  prettier("--write", ".")
  for (const text of ["one", "two", "one"]) {
    made.write({ "packages/lib/src/a.txt": text })
    await made.ran()
  }
  expect(prettier("--check", ".")).toContain("All matched files use Prettier code style")
})
