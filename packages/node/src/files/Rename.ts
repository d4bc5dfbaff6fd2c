/**
 * Renames over whatever file or link is there, as POSIX does. Windows refuses while either file is open, as it is for a
 * moment to every virus scanner, and also where the one to be replaced is read-only or a link to a folder.
 */
import { codeOf } from "@gantry/core/text/Text.js"
import * as fs from "node:fs"
import { windows } from "../process/System.js"

const REFUSALS = ["EPERM", "EACCES", "EBUSY"]
/** About a second in all. */
const WAITS_MS = [0, 5, 10, 20, 40, 80, 160, 320, 400]

/** Tries until it is done, and gives the time to wait before each further try. */
function* tries(from: string, to: string): Generator<number> {
  for (const wait of WAITS_MS) {
    try {
      return fs.renameSync(from, to)
    } catch (thrown) {
      if (!REFUSALS.includes(codeOf(thrown) ?? "")) throw thrown
      const there = fs.lstatSync(to, { throwIfNoEntry: false })
      if (there?.isDirectory()) throw thrown
      if (there?.isSymbolicLink() || (there !== undefined && (there.mode & 0o200) === 0)) fs.unlinkSync(to)
    }
    yield wait
  }
  fs.renameSync(from, to)
}

export const rename = (from: string, to: string): void => {
  if (!windows) return fs.renameSync(from, to)
  for (const wait of tries(from, to)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, wait)
}

/** For a server, where the one who has the file open may be another request. */
export const renameAsync = async (from: string, to: string): Promise<void> => {
  if (!windows) return fs.promises.rename(from, to)
  for (const wait of tries(from, to)) await new Promise((resolve) => setTimeout(resolve, wait))
}
