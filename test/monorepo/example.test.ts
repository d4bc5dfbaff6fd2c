import * as fs from "node:fs"
import { basename, join } from "node:path"
import { expect, test } from "vitest"
import { canTrace } from "../../packages/cli/test/audit/Audited.js"
import { repository } from "../../packages/cli/test/support/Bin.js"
import { project } from "../../packages/cli/test/support/Project.js"
import { freePort } from "../full-stack/Example.js"

const GENERATED = ["node_modules", "dist", ".gantry", ".turbo", "package-lock.json"]

test("the monorepo example builds, is tested against its server, stops at a cutoff, is restored, and audits clean", async () => {
  const { root, path, link, run, read, write } = project()
  fs.cpSync(join(repository, "examples/monorepo"), root, {
    recursive: true,
    filter: (file) => !GENERATED.includes(basename(file)),
  })
  // What `npm install` would make.
  link("typescript", "@types")
  for (const folder of [".bin", "@example"]) fs.mkdirSync(path(`node_modules/${folder}`))
  fs.symlinkSync("../typescript/bin/tsc", path("node_modules/.bin/tsc"))
  fs.symlinkSync("../../packages/money", path("node_modules/@example/money"))
  const env = { PORT: `${await freePort()}` }
  const started = async (task: string) => {
    const { code, stdout, stderr } = await run([task], { env })
    expect(code, stdout + stderr).toBe(0)
    return [...stdout.matchAll(/^@example\/(\S+): \$ /gm)].map((match) => match[1])
  }

  expect(await started("e2e")).toEqual(["money:build", "shop:build", "shop:dev", "shop:e2e"])
  await expect(fetch(`http://127.0.0.1:${env.PORT}`)).rejects.toThrow()

  const source = "packages/money/src/index.ts"
  write({ [source]: read(source).replace("Writes", "Shows") })
  expect(await started("build")).toEqual(["money:build"])

  const server = read("apps/shop/dist/server.js")
  for (const folder of ["apps/shop", "packages/money"]) fs.rmSync(path(`${folder}/dist`), { recursive: true })
  expect(await started("build")).toEqual([])
  expect(read("apps/shop/dist/server.js")).toBe(server)

  if (canTrace) expect((await run(["audit", "build"])).stdout).toContain("Clean: no findings in 2 tasks.")
})
