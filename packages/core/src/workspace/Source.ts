/** Reads a workspace's configs and manifests as people save them. */
import { type FilesService, kindOf } from "../services/Files.js"
import { size } from "../text/Quantities.js"
import { codeOf, decodeFile, messageOf } from "../text/Text.js"
import { parsePlain } from "./Json.js"
import { WorkspaceError } from "./Model.js"

const LIMIT = 10 * 1024 * 1024

/** `path` is absolute. Gives nothing if there is no such file. */
export const readText = (files: FilesService, path: string): string | undefined => {
  let reason: string
  try {
    const stat = files.statTarget(path)
    if (stat === undefined || kindOf(stat) === "folder") return undefined
    if (kindOf(stat) !== "file") reason = "it is not a regular file."
    else if (stat.size > LIMIT) reason = `it has ${size(stat.size)}, and a config or manifest may have ${size(LIMIT)}.`
    else {
      const bytes = files.read(path)
      return bytes && decodeFile(bytes)
    }
  } catch (thrown) {
    if (codeOf(thrown) === "ENOTDIR") return undefined
    reason = messageOf(thrown)
  }
  throw new WorkspaceError({ message: `${path} cannot be read: ${reason}` })
}

/** Reads a package.json. Comments and trailing commas, which some package managers allow, are accepted. */
export const readManifest = async (files: FilesService, path: string): Promise<Record<string, unknown> | undefined> => {
  const text = readText(files, path)
  if (text === undefined) return undefined
  return parsePlain(text) ?? (await import("./Jsonc.js")).parse({ name: path, text })
}
