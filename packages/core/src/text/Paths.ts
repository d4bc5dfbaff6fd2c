/** Path arithmetic on `/`-separated paths, the only form that the engine uses. A backslash is an ordinary character. */

/** A share of Windows, as in `//server/share/`, a drive, or the root of a POSIX system. */
const ROOT = /^(?:\/\/[^/]+\/[^/]+(?:\/|$)|(?:[A-Za-z]:)?\/)/
const UNTIDY = /(?:^|\/)\.{1,2}(?:\/|$)|\/\/|.\/$/

export const isAbsolute = (path: string): boolean => ROOT.test(path)

export const isShare = (path: string): boolean => path.startsWith("//")

/** Whether an absolute path is on a drive or a share. */
export const isOfWindows = (path: string): boolean => !path.startsWith("/") || isShare(path)

/** Removes `.`, `..` and surplus slashes. The current folder is the empty string. */
export const normalize = (path: string): string => {
  if (!UNTIDY.test(path)) return path
  const [root, written] = split(path)
  const parts: Array<string> = []
  for (const part of written) {
    if (part === "" || part === ".") continue
    if (part !== "..") parts.push(part)
    else if (parts.length > 0 && parts.at(-1) !== "..") parts.pop()
    else if (root === "") parts.push(part)
  }
  return root + parts.join("/")
}

/** A path's root, which is empty for a relative one, and the parts after it. */
export const split = (path: string): readonly [root: string, parts: Array<string>] => {
  const root = ROOT.exec(path)?.[0] ?? ""
  return [root === "" || root.endsWith("/") ? root : `${root}/`, path.slice(root.length).split("/")]
}

/** Joins two normal paths, either of which may be empty, without looking inside them. */
export const child = (folder: string, name: string): string =>
  folder === "" ? name : name === "" ? folder : folder.endsWith("/") ? folder + name : `${folder}/${name}`

export const resolve = (from: string, path: string): string => normalize(isAbsolute(path) ? path : child(from, path))

/** The folder that holds a normal path. A root, like the empty path, is its own parent. */
export const parent = (path: string): string => {
  const slash = path.lastIndexOf("/")
  if (slash < 0) return ""
  const head = path.slice(0, slash + 1)
  return ROOT.exec(path)?.[0] === head ? head : path.slice(0, slash)
}

export const name = (path: string): string => path.slice(path.lastIndexOf("/") + 1)

/** Whether `path` is `folder` or lies below it. Both are normal, and both relative or both absolute. */
export const contains = (folder: string, path: string): boolean => {
  if (folder === "") return !escapes(path)
  return (
    path.startsWith(folder) && (path.length === folder.length || folder.endsWith("/") || path[folder.length] === "/")
  )
}

/** Whether a normal path leads out of the folder that it is relative to. */
export const escapes = (path: string): boolean => path === ".." || path.startsWith("../") || isAbsolute(path)

/** The way from one normal path to another. On different drives there is none, and `to` comes back as it is. */
export const relative = (from: string, to: string): string => {
  if (from !== "" && contains(from, to)) return to.slice(from.endsWith("/") ? from.length : from.length + 1)
  if (ROOT.exec(from)?.[0] !== ROOT.exec(to)?.[0]) return to
  const up = from.split("/").filter((part) => part !== "")
  const down = to.split("/").filter((part) => part !== "")
  let shared = 0
  while (shared < up.length && up[shared] === down[shared]) shared++
  return [...up.slice(shared).map(() => ".."), ...down.slice(shared)].join("/")
}

/** The path itself, then each folder above it. */
export const ancestors = (path: string): Array<string> => {
  const all = [path]
  for (let above = parent(path); above !== all.at(-1); above = parent(above)) all.push(above)
  return all
}

/** Orders by code unit, which is the same in every locale. */
export const compare = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0)

const fromWindows = (path: string): string =>
  path
    .replaceAll("\\", "/")
    .replace(/^\/\/[?.]\/(?:UNC(\/)|(?=[A-Za-z]:))/, "$1$1")
    .replace(/^[a-z]:\//, (drive) => drive.toUpperCase())
    .replace(/^\/\/[^/]+\/[^/]+$/, "$&/")

/**
 * The engine's form of a path that a system or a user gave. Windows has several spellings for one root: `c:\`,
 * `\\?\C:\`. Elsewhere, two slashes at the start are one, and name no share.
 */
export const toSlashes = (path: string, windows: boolean): string =>
  windows ? fromWindows(path) : path.startsWith("//") ? path.replace(/^\/+/, "/") : path
