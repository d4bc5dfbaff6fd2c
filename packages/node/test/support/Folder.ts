/** Temporary folders that go with the test that made them. */
import * as fs from "node:fs"
import { tmpdir } from "node:os"
import { dirname, join } from "node:path"
import { onTestFinished } from "vitest"

export type Tree = Record<string, string | Uint8Array>

/** A file that starts with `#!` is made executable. */
export const writeFiles = (folder: string, files: Tree) => {
  for (const [name, content] of Object.entries(files)) {
    const path = join(folder, name)
    fs.mkdirSync(dirname(path), { recursive: true })
    fs.writeFileSync(path, content, { mode: typeof content === "string" && content.startsWith("#!") ? 0o755 : 0o644 })
  }
}

export const tempFolder = (files: Tree = {}) => {
  const folder = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "gantry-")))
  onTestFinished(() => fs.rmSync(folder, { recursive: true, force: true, maxRetries: 5 }))
  writeFiles(folder, files)
  return folder
}
