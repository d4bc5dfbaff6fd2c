/** Finds Node and the package manager on this machine, from files and variables alone. */
import { type FilesService, kindOf } from "../../services/Files.js"
import * as Paths from "../../text/Paths.js"
import { fieldsOf } from "../discovery/Fields.js"
import type { Manager, Reader } from "../Model.js"
import { parsePlain } from "../Json.js"
import { readText } from "../Source.js"

export interface Toolchain {
  readonly node: string | undefined
  /** The manager's program. */
  readonly program: string | undefined
  readonly version: string | undefined
  readonly userAgent: string
  /** The folder with the `node-gyp` command, and the script behind it. */
  readonly gyp: { readonly bin: string; readonly script: string } | undefined
}

/** A folder that may not be entered holds nothing, as a shell sees it. */
export const exists = (files: FilesService, path: string): boolean => {
  try {
    return files.statTarget(path) !== undefined
  } catch {
    return false
  }
}

export const programOf = (manager: Manager): string => (manager.name === "berry" ? "yarn" : manager.name)

export const which = ({ files, env, windows }: Reader, name: string): string | undefined => {
  const folders = (env["PATH"] ?? env["Path"] ?? "").split(windows ? ";" : ":")
  return folders
    .map((folder) => Paths.normalize(Paths.toSlashes(folder, windows)))
    .filter(Paths.isAbsolute)
    .flatMap((folder) => (windows ? [".exe", ".cmd"] : [""]).map((suffix) => Paths.child(folder, name + suffix)))
    .find((path) => exists(files, path) && kindOf(files.statTarget(path)!) === "file")
}

/** Follows every link on the way to a file that exists. */
const realPath = ({ files, windows }: Pick<Reader, "files" | "windows">, path: string): string => {
  const above = Paths.parent(path)
  if (above === path) return path
  const folder = realPath({ files, windows }, above)
  const here = Paths.child(folder, Paths.name(path))
  const stat = files.stat(here)
  if (stat === undefined || kindOf(stat) !== "link") return here
  return realPath({ files, windows }, Paths.resolve(folder, Paths.toSlashes(files.readLink(here), windows)))
}

/** What stands for a link on Windows is a `.cmd` shim, which names its script last of the paths that start at its folder. */
const behindShim = (files: FilesService, path: string): string => {
  const text = path.endsWith(".cmd") ? (readText(files, path) ?? "") : ""
  const script = [...text.matchAll(/%~?dp0%?\\?([^"%]+\.[cm]?js)"/g)].at(-1)?.[1]
  const target = script && Paths.resolve(Paths.parent(path), Paths.toSlashes(script, true))
  return target && exists(files, target) ? target : path
}

const GYP_BINS = ["dist/node-gyp-bin", "node_modules/@npmcli/run-script/lib/node-gyp-bin"]
const GYP_SCRIPTS = ["dist/node_modules/node-gyp/bin/node-gyp.js", "node_modules/node-gyp/bin/node-gyp.js"]

const gypIn = (files: FilesService, folder: string): Toolchain["gyp"] => {
  const first = (names: ReadonlyArray<string>): string | undefined =>
    names.map((name) => Paths.child(folder, name)).find((path) => exists(files, path))
  const [bin, script] = [first(GYP_BINS), first(GYP_SCRIPTS)]
  return bin === undefined || script === undefined ? undefined : { bin, script }
}

export const locate = (reader: Reader, manager: Manager): Toolchain => {
  const { files, env, windows } = reader
  const name = programOf(manager)
  const find = (program: string): string | undefined => {
    const path = which(reader, program)
    return path && realPath(reader, behindShim(files, path))
  }
  // If the manager has started Gantry, it has already found the version that the repository asks for.
  const [outer, outerVersion] = /^([^/]+)\/(\S+)/.exec(env["npm_config_user_agent"] ?? "")?.slice(1) ?? []
  const inherited = outer === name ? env["npm_execpath"] : undefined
  const program = inherited ? Paths.toSlashes(inherited, windows) : find(name)
  const node = find("node")
  // A native pnpm lies at the top of its package, and the others in its `bin`.
  const folder = program && Paths.parent(program)
  const home = folder && (exists(files, Paths.child(folder, "dist/node-gyp-bin")) ? folder : Paths.parent(folder))
  const manifest = home ? parsePlain(readText(files, Paths.child(home, "package.json")) ?? "") : undefined
  const found = inherited ? outerVersion : manifest?.["name"] === name ? String(manifest["version"]) : undefined
  // The other managers switch to the version that the manifest names, and npm does not.
  const version = name === "npm" ? (found ?? manager.version) : (manager.version ?? found)

  // A manager behind a shim, or one without a node-gyp of its own, gets that of the npm that came with Node.
  const beside = node && Paths.resolve(Paths.parent(node), windows ? "node_modules/npm" : "../lib/node_modules/npm")
  const gyp = (home ? gypIn(files, home) : undefined) ?? (beside ? gypIn(files, beside) : undefined)
  const runtime = fieldsOf(Reflect.get(globalThis, "process"))
  const isNative = name === "pnpm" && Number.parseInt(version ?? "") >= 12
  const system = `node/${isNative ? "?" : runtime["version"]} ${runtime["platform"]} ${runtime["arch"]}`
  const userAgent = `${name}/${version ?? "?"} ${name === "npm" ? "" : "npm/? "}${system}`
  return { node, program, version, userAgent, gyp }
}
