import * as fs from "node:fs"
import { join } from "node:path"
import { expect, it } from "vitest"
import { writeFiles } from "../../packages/node/test/support/Folder.js"
import { project, startNode } from "../../packages/node/test/support/Script.js"

it("builds and checks the site, reuses the build, and fails on a page without a title", async () => {
  const folder = project({ "package.json": '{ "type": "module" }' })
  for (const name of ["build.js", "render.js", "serve.js", "pages"])
    fs.cpSync(join(import.meta.dirname, name), join(folder, name), { recursive: true })
  const run = () => startNode(folder, ["build.js"]).ended

  expect(await run()).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/index.html is fine\n3 ran, 0 cached\n$/),
  })
  expect(await run()).toMatchObject({ code: 0, stdout: expect.stringContaining("2 ran, 1 cached") })
  writeFiles(folder, { "pages/about.txt": "\nNo title." })
  expect(await run()).toMatchObject({ code: 1, stderr: "[visit] Task failed: about.html has no title.\n" })
})
