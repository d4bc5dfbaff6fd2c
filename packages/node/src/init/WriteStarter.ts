/** Writes a first gantry.json, and never over one that is there. */
import { starter } from "@gantry/core/init/Starter.js"
import { codeOf, messageOf } from "@gantry/core/text/Text.js"
import { UserError } from "@gantry/core/text/UserError.js"
import type { Config, Monorepo } from "@gantry/core/workspace/Model.js"

const fs = process.getBuiltinModule("node:fs")
const path = process.getBuiltinModule("node:path")

/** Gives the path of the file. */
export const writeStarter = (monorepo: Monorepo, config: Config): string => {
  const file = path.join(monorepo.root, "gantry.json")
  try {
    fs.writeFileSync(file, starter(monorepo, config), { flag: "wx" })
  } catch (thrown) {
    throw new UserError(
      codeOf(thrown) === "EEXIST"
        ? `${file} exists already, and was left as it is. To start afresh, move it away first.`
        : `${file} cannot be written: ${messageOf(thrown)}`,
    )
  }
  return file
}
