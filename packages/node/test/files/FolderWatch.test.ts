import * as fs from "node:fs"
import { tmpdir } from "node:os"
import { expect, it, onTestFinished } from "vitest"
import { watchFolders } from "../../src/files/FolderWatch.js"

it("follows new folders, and stays out of node_modules", async () => {
  const folder = fs.mkdtempSync(`${tmpdir()}/gantry-watch-`)
  onTestFinished(() => fs.rmSync(folder, { recursive: true }))
  fs.mkdirSync(`${folder}/node_modules`)
  const seen = new Set()
  onTestFinished(watchFolders({ folder, deep: true, onChange: (path) => seen.add(path.slice(folder.length)) }))
  fs.writeFileSync(`${folder}/node_modules/x`, "")
  fs.mkdirSync(`${folder}/a/b`, { recursive: true })
  await expect.poll(() => [...seen], { timeout: 20_000 }).toEqual(["/a"])
  fs.writeFileSync(`${folder}/a/b/c`, "")
  await expect.poll(() => [...seen], { timeout: 20_000 }).toEqual(["/a", "/a/b/c"])
})
