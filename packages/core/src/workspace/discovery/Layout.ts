/** Reads what the package manager's own files say of a workspace: its globs, catalogs and settings. */
import { decode } from "ini"
import * as Paths from "../../text/Paths.js"
import { type Manager, type Monorepo, type Reader, WorkspaceError } from "../Model.js"
import { isRecord } from "../Json.js"
import { readText } from "../Source.js"
import { type Fields, fieldsOf } from "./Fields.js"
import { PNPM_WORKSPACE, YARNRC } from "./Manager.js"

export type Layout = Pick<Monorepo, "globs" | "catalogs"> & Pick<Manager, "settings">
type Source = Pick<Reader, "files" | "remember"> & Partial<Pick<Reader, "warn">>

const globsOf = (value: unknown, where: string): Array<string> => {
  if (value === undefined || value === null) return []
  if (Array.isArray(value) && value.every((glob) => typeof glob === "string")) return value
  throw new WorkspaceError({
    message: `${where} must be a list of globs, such as ["packages/*"], but is ${JSON.stringify(value).slice(0, 200)}.`,
  })
}

/** YAML reads a bare `18` as a number. */
const scalarsOf = (value: unknown): Array<[string, string]> =>
  Object.entries(fieldsOf(value)).flatMap(([name, each]) => (typeof each === "object" ? [] : [[name, String(each)]]))

const catalogsOf = ({ catalog, catalogs }: Fields): Layout["catalogs"] =>
  Object.fromEntries(
    [...Object.entries(fieldsOf(catalogs)), ...(isRecord(catalog) ? [["default", catalog] as const] : [])].map(
      ([name, entries]) => [name, Object.fromEntries(scalarsOf(entries))],
    ),
  )

const readYaml = async ({ files, remember }: Source, root: string, name: string): Promise<Layout> => {
  const path = Paths.child(root, name)
  const text = readText(files, path)
  if (text === undefined) return { globs: [], catalogs: {}, settings: {} }
  return remember(name, text, async () => {
    const fields = (await import("./Yaml.js")).parseYaml(text, path)
    // Credentials must not reach the memo.
    const settings = scalarsOf(fields)
      .filter(([key]) => !SECRET.test(key))
      .map(([key, value]) => [key.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`), value])
    const injected = fields["injectEnvironmentFiles"]
    if (Array.isArray(injected)) settings.push(["inject-environment-files", injected.join("\n")])
    return {
      globs: globsOf(fields.packages, `"packages" in ${path}`),
      catalogs: catalogsOf(fields),
      settings: Object.fromEntries(settings),
    }
  })
}

const SECRET = /auth|token|password|proxy|registry|^key$/i

/** By npm's own parser. A list keeps its `[]`, and is joined as npm joins it for a script. A section sets nothing. */
export const readNpmrc = ({ files, warn }: Source, path: string): Record<string, string> => {
  const text = readText(files, path)
  return Object.fromEntries(
    Object.entries(text ? decode(text) : {}).flatMap(([key, value]: [string, unknown]) => {
      if (isRecord(value)) return []
      const written = Array.isArray(value) ? value.join("\n\n") : String(value)
      if (!`${key}${written}`.includes("\ufffd")) return [[Array.isArray(value) ? `${key}[]` : key, written]]
      warn?.(`${path}: the setting ${key} is not valid text, and is left out. Save the file as UTF-8.`)
      return []
    }),
  )
}

export const readLayout = async (
  source: Source,
  root: string,
  manifest: Fields,
  manager: Manager["name"],
): Promise<Layout> => {
  const npmrc = readNpmrc(source, Paths.child(root, ".npmrc"))
  if (manager === "pnpm") {
    const own = await readYaml(source, root, PNPM_WORKSPACE)
    return { ...own, settings: { ...npmrc, ...own.settings } }
  }
  const { workspaces } = manifest
  const globs = globsOf(
    isRecord(workspaces) ? workspaces.packages : workspaces,
    `"workspaces" in ${Paths.child(root, "package.json")}`,
  )
  if (manager === "berry") {
    const own = await readYaml(source, root, YARNRC)
    return { globs, catalogs: own.catalogs, settings: { ...npmrc, ...own.settings } }
  }
  const catalogs = manager === "bun" ? { ...catalogsOf(manifest), ...catalogsOf(fieldsOf(workspaces)) } : {}
  return { globs, catalogs, settings: npmrc }
}
