import * as fs from "node:fs"
import * as prettier from "prettier"
import { expect, test } from "vitest"
import { json, monorepo } from "../support/Monorepo.js"
import { config, project } from "../support/Project.js"
import { recorder, TOKEN, user } from "../support/Remote.js"

/** The files under a folder that `prettier --check .` would complain of, in a style that nothing fits by chance. */
const unformatted = async (folder: string) => {
  const found = []
  for (const name of fs.readdirSync(folder, { recursive: true, encoding: "utf8" })) {
    const filepath = `${folder}/${name}`
    if (!fs.statSync(filepath).isFile()) continue
    const { ignored, inferredParser } = await prettier.getFileInfo(filepath, { resolveConfig: false })
    if (ignored || inferredParser === null || name.includes("node_modules")) continue
    if (!(await prettier.check(fs.readFileSync(filepath, "utf8"), { filepath, useTabs: true }))) found.push(name)
  }
  return found
}

test("a formatter finds nothing in the record, the report, the link or a transpiled config", async () => {
  const { api } = await recorder()
  const p = project({
    "gantry.config.ts": config(
      'export default pipeline([task({ name: "a" as string, commands: { build: "echo a" } })])',
    ),
    ".gantry/config/left-before.mjs": "export  default 1",
  })
  const env = { ...user().env, GANTRY_TOKEN: TOKEN }
  for (const line of ["build", "report", `link --api ${api}`])
    expect(await p.run(line.split(" "), { env })).toMatchObject({ code: 0 })
  for (const folder of ["last-run", "remote", "config"])
    expect(await unformatted(p.path(`.gantry/${folder}`))).toEqual([])
})

test("a record under its old name opens, and the next run removes it", async () => {
  const p = monorepo()
  await p.ran()
  fs.renameSync(p.path(".gantry/last-run/record"), p.path(".gantry/last-run/run.json"))
  await p.ran("report")
  expect(p.read(".gantry/last-run/report.html")).toContain("built lib")
  await p.ran()
  expect(p.has(".gantry/last-run/run.json")).toBe(false)
})

test("a link under its old name is followed, and unlink removes it", async () => {
  const { api, requests } = await recorder()
  const p = monorepo(undefined, { ".gantry/remote/link.json": json({ version: 1, apiUrl: api, teamSlug: "web" }) })
  const env = { ...user().env, GANTRY_TOKEN: TOKEN }
  await p.ran("build", { env })
  expect(requests).toContainEqual({ method: "PUT", url: expect.stringContaining("slug=web"), token: TOKEN })
  expect((await p.run(["unlink"], { env })).stdout).toBe("Unlinked.\n")
  expect(p.has(".gantry/remote/link.json")).toBe(false)
})
