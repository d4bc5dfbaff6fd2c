/** Parses a package manager's YAML settings. It is imported only when a result is not remembered. */
import { loadAll } from "js-yaml"
import { messageOf } from "../../text/Text.js"
import { WorkspaceError } from "../Model.js"
import { isRecord } from "../Json.js"
import { type Fields, fieldsOf } from "./Fields.js"

export const parseYaml = (text: string, path: string): Fields => {
  let document: unknown
  try {
    document = loadAll(text)[0]
  } catch (thrown) {
    throw new WorkspaceError({ message: `${path} is not valid YAML: ${messageOf(thrown)}` })
  }
  if (document !== undefined && document !== null && !isRecord(document))
    throw new WorkspaceError({ message: `${path} must hold keys and values, such as "packages:".` })
  return fieldsOf(document)
}
