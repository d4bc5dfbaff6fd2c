// Copies Koffi's binaries for Windows into `dist`, for job objects. Koffi's package has an install script, for which
// pnpm 12 would fail every install of Gantry. Optional packages would be missing from an install that WSL has made.
import * as fs from "node:fs"

const FOLDER = "dist/koffi"

/** A binary that is in use cannot be replaced on Windows, so only what differs is written. */
const write = (/** @type {string} */ name, /** @type {Buffer} */ bytes) => {
  const path = `${FOLDER}/${name}`
  if (!fs.existsSync(path) || !bytes.equals(fs.readFileSync(path))) fs.writeFileSync(path, bytes)
}

export const copyKoffi = () => {
  fs.mkdirSync(FOLDER, { recursive: true })
  for (const arch of ["x64", "arm64"])
    write(`${arch}.node`, fs.readFileSync(`node_modules/koffi/build/koffi/win32_${arch}/koffi.node`))
  write("LICENSE.txt", fs.readFileSync("node_modules/koffi/LICENSE.txt"))
  write("index.cjs", Buffer.from("module.exports = require(`./${process.arch}.node`)\n"))
}
