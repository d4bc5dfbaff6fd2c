/** Writes and removes a checkout's link to a remote cache. */
import { messageOf } from "@gantry/core/text/Text.js"
import { UserError } from "@gantry/core/text/UserError.js"
import { currentLinkFile, legacyLinkFile, linkFile, turboRepositoryFile } from "./ConfigPaths.js"
import * as PrivateFile from "./PrivateFile.js"

const fs = process.getBuiltinModule("node:fs")
const path = process.getBuiltinModule("node:path")

/** The link's folder ignores itself, so no tracked file changes. */
const keepOutOfGit = (folder: string): void => {
  try {
    fs.mkdirSync(folder, { recursive: true })
    fs.rmSync(path.join(folder, ".gitignore"), { force: true })
    fs.writeFileSync(path.join(folder, ".gitignore"), "*\n")
  } catch (thrown) {
    throw new UserError(`${folder} cannot be written: ${messageOf(thrown)}.`)
  }
}

export const write = (
  root: string,
  apiUrl: string,
  team: { readonly id?: string | undefined; readonly slug?: string | undefined },
): void => {
  keepOutOfGit(path.dirname(linkFile(root)))
  PrivateFile.write(linkFile(root), { version: 1, apiUrl, teamSlug: team.slug, teamId: team.id })
  fs.rmSync(legacyLinkFile(root), { force: true })
}

/** Tells whether there was a link, and names Turborepo's file if that still holds settings. */
export const remove = (root: string): { readonly linked: boolean; readonly turboFile: string | undefined } => {
  const linked = fs.existsSync(currentLinkFile(root))
  for (const file of [linkFile(root), legacyLinkFile(root)]) fs.rmSync(file, { force: true })
  return { linked, turboFile: [turboRepositoryFile(root)].find((file) => fs.existsSync(file)) }
}
