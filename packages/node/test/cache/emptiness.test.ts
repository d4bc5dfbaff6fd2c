// Folders and artifacts that hold no file.
import * as fs from "node:fs"
import { expect, it } from "vitest"
import { cached, project, REBUILD } from "./project.js"

it("counts an empty folder among the inputs, and in an artifact", async () => {
  const p = project({ "src/a": "a" })
  const lib = cached(REBUILD, {}, { name: "lib" })
  const app = cached(
    "rm -rf out && cp -R dist out",
    { inputs: [lib.artifact("build")], outputs: ["out"] },
    { name: "app" },
  )
  await p.run([lib, app])
  fs.mkdirSync(p.at("src/empty"))
  expect((await p.run([lib, app])).outcomes).toEqual({ lib: "src/empty added", app: "lib#build changed" })
  expect(p.exists("out/empty")).toBe(true)
  p.remove("src/empty")
  expect((await p.run([lib, app])).outcomes).toEqual({ lib: "hit", app: "hit" })
  expect(p.exists("out/empty")).toBe(false)
})

it("stores a command that writes its output into an empty folder of its inputs, or works in one", async () => {
  const p = project({ "src/a": "a" })
  for (const name of ["made", "scratch"]) fs.mkdirSync(p.at(`src/${name}`))
  const build = cached("cp src/a src/scratch/a && mv src/scratch/a src/made/a", { outputs: ["src/made/a"] })
  expect((await p.run(build)).warnings).toEqual([])
})

it("takes the producer's key for an artifact that matches nothing", async () => {
  const p = project({ "src/a": "one" })
  const lib = cached("cp src/a elsewhere", {}, { name: "lib" })
  const app = cached("cp elsewhere out", { inputs: [lib.artifact("build")], outputs: ["out"] }, { name: "app" })
  await p.run([lib, app])
  expect((await p.run([lib, app])).outcomes).toEqual({ lib: "hit", app: "hit" })
  p.write("src/a", "two")
  await p.run([lib, app])
  expect(p.read("out")).toBe("two")
})
