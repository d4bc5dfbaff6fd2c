/** Reads the YAML that pnpm and Yarn write. */
import { FAILSAFE_SCHEMA, loadAll } from "js-yaml"
import { messageOf } from "../../text/Text.js"
import { isTable, type Table, UnreadableLockfile } from "./Lockfile.js"

export const documentsOf = (text: string): Array<Table> => {
  try {
    // Every scalar stays a string, so that a version such as 1.10 keeps its last digit.
    return loadAll(text, { schema: FAILSAFE_SCHEMA }).filter(isTable)
  } catch (thrown) {
    throw new UnreadableLockfile(`is not valid YAML: ${messageOf(thrown).split("\n")[0]}`)
  }
}
