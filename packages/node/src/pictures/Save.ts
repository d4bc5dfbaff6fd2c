/** Writes a picture or a summary where the user asked for it. */
import { messageOf } from "@gantry/core/text/Text.js"
import { UserError } from "@gantry/core/text/UserError.js"

const fs = process.getBuiltinModule("node:fs")
const path = process.getBuiltinModule("node:path")

/** Gives the absolute path. `file` is relative to `root`. */
export const save = (root: string, file: string, content: string | Uint8Array): string => {
  const target = path.resolve(root, file)
  try {
    fs.mkdirSync(path.dirname(target), { recursive: true })
    fs.writeFileSync(target, content)
    return target
  } catch (thrown) {
    throw new UserError(`Cannot write ${target}: ${messageOf(thrown)}. Name another file.`, { cause: thrown })
  }
}
