import { expect, it } from "vitest"
import { lacksExecutableBits } from "../../src/cache/Modes.js"

const file = { kind: "file", mode: 0o666 }
const folder = (mode) => ({ kind: "folder", mode })

it.each([
  ["a marked entry with a file", { fromWindows: true, files: [file] }, true],
  ["a marked entry with a link", { fromWindows: true, files: [{ kind: "link", mode: 0o666 }] }, true],
  ["a marked entry of a task that wrote nothing", { fromWindows: true, files: [{ ...file, found: true }] }, false],
  ["an unmarked entry with a folder as Windows shows it", { files: [folder(0o666), file] }, true],
  ["an entry made under the umask 0", { files: [folder(0o777), file] }, false],
])("%s", (_, entry, lacks) => {
  expect(lacksExecutableBits(entry)).toBe(lacks)
})
