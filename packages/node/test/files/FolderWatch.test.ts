import * as fs from "node:fs"
import { tmpdir } from "node:os"
import { expect, it, onTestFinished, vi } from "vitest"
import { watchFolders } from "../../src/files/FolderWatch.js"

it("follows new folders, and stays out of node_modules", async () => {
  const folder = fs.mkdtempSync(`${tmpdir()}/gantry-watch-`)
  onTestFinished(() => fs.rmSync(folder, { recursive: true }))
  fs.mkdirSync(`${folder}/node_modules`)
  const seen = new Set()
  onTestFinished(watchFolders({ folder, deep: true, onChange: (path) => seen.add(path.slice(folder.length)) }).close)
  fs.writeFileSync(`${folder}/node_modules/x`, "")
  fs.mkdirSync(`${folder}/a/b`, { recursive: true })
  await expect.poll(() => [...seen], { timeout: 20_000 }).toEqual(["/a"])
  fs.writeFileSync(`${folder}/a/b/c`, "")
  await expect.poll(() => [...seen], { timeout: 20_000 }).toEqual(["/a", "/a/b/c"])
})

const temporary = () => {
  const folder = fs.mkdtempSync(`${tmpdir()}/gantry-watch-`)
  onTestFinished(() => fs.rmSync(folder, { recursive: true }))
  return folder
}

it.runIf(process.platform === "linux")(
  "checks all, and finds new folders, after the system's queue has overflowed",
  async () => {
    const folder = temporary()
    const seen = new Set()
    onTestFinished(watchFolders({ folder, deep: true, onChange: (path) => seen.add(path) }).close)
    const logs = ["a", "b"].map((name) => fs.openSync(`${folder}/${name}`, "w"))
    const size = Math.min(100_000, Number(fs.readFileSync("/proc/sys/fs/inotify/max_queued_events", "utf8")))
    for (let count = 0; count <= size; count++) fs.writeSync(logs[count % 2]!, "x")
    logs.forEach((log) => fs.closeSync(log))
    fs.mkdirSync(`${folder}/unheard`)
    await vi.waitUntil(() => seen.has(folder), 20_000)
    fs.writeFileSync(`${folder}/unheard/file`, "")
    await vi.waitUntil(() => seen.has(`${folder}/unheard/file`), 20_000)
  },
)

it.runIf(process.platform === "linux")(
  "gives the remedy when the system has no watches left, at the start or later",
  async () => {
    const folder = temporary()
    const onError = vi.fn()
    onTestFinished(watchFolders({ folder, deep: true, onChange: () => {}, onError }).close)
    const spy = vi.spyOn(process.getBuiltinModule("node:fs"), "watch").mockImplementation(() => {
      throw Object.assign(new Error("no space"), { code: "ENOSPC" })
    })
    onTestFinished(() => spy.mockRestore())
    const remedy = "sysctl fs.inotify.max_user_watches"
    expect(() => watchFolders({ folder, deep: true, onChange: () => {} })).toThrow(remedy)
    fs.mkdirSync(`${folder}/new`)
    await expect.poll(() => onError.mock.lastCall?.[0].message, { timeout: 20_000 }).toContain(remedy)
  },
)
