/** Finds a package's pnpm lockfile and hashes the package's slice of it. It fails on a stale install. */
import type { ResolveContext, ResolvedInput } from "@gantry/core/definition/InputResolver.js"
import * as Paths from "@gantry/core/text/Paths.js"
import { decodeFile, messageOf } from "@gantry/core/text/Text.js"
import { readLayout } from "@gantry/core/workspace/discovery/Layout.js"
import { memoizeOnStats, staleMessage } from "@gantry/core/workspace/installs/Check.js"
import { comparePnpm } from "@gantry/core/workspace/installs/Pnpm.js"
import {
  type Lockfile,
  MAX_LOCKFILE_BYTES,
  slice,
  UnreadableLockfile,
} from "@gantry/core/workspace/lockfiles/Lockfile.js"
import { locateLockfile } from "@gantry/core/workspace/lockfiles/Location.js"
import * as Pnpm from "@gantry/core/workspace/lockfiles/Pnpm.js"
import type { Manager } from "@gantry/core/workspace/Model.js"
import { service as files } from "../files/NodeFiles.js"
import { fromNative } from "../process/System.js"

const LOCKFILE = "pnpm-lock.yaml"
const windows = process.platform === "win32"
const MAX_MANIFEST_BYTES = 10 * 1024 * 1024

const read = (path: string, limit: number): Uint8Array => {
  if ((files.statTarget(path)?.size ?? 0) > limit)
    throw new Error(`${path} is larger than the limit of ${limit >> 20} MB`)
  const bytes = files.read(path)
  if (bytes === undefined) throw new Error(`${path} does not exist`)
  return bytes
}

/** Every package of a workspace asks for the same lockfile, before and after it runs. */
let last: { readonly digest: string; readonly lockfile: Lockfile } | undefined

const lockfileAt = (path: string): Lockfile => {
  const bytes = read(path, MAX_LOCKFILE_BYTES)
  const digest = files.digestOf(bytes)
  try {
    if (last?.digest !== digest) last = { digest, lockfile: Pnpm.parse(decodeFile(bytes), true) }
    return last.lockfile
  } catch (thrown) {
    throw thrown instanceof UnreadableLockfile ? new Error(`${path} ${thrown.message}`) : thrown
  }
}

const packageNameIn = (folder: string): string => {
  const path = Paths.child(folder, "package.json")
  const text = decodeFile(read(path, MAX_MANIFEST_BYTES))
  try {
    return String(JSON.parse(text).name ?? "unnamed")
  } catch (thrown) {
    throw new Error(`${path} is not valid JSON: ${messageOf(thrown)}`, { cause: thrown })
  }
}

/** A workspace, or a project on its own. */
interface Project {
  readonly root: string
  /** Absolute, with the one that pnpm reads first. */
  readonly lockfiles: ReadonlyArray<string>
  readonly settings: Manager["settings"]
}

const projectAt = async (root: string): Promise<Project> => {
  const { settings } = await readLayout({ files, remember: (_name, _source, compute) => compute() }, root, {}, "pnpm")
  const env = Object.fromEntries(
    Object.keys(process.env).flatMap((name) => (/^p?npm_config_/i.test(name) ? [[name, process.env[name] ?? ""]] : [])),
  )
  const manager: Manager = { name: "pnpm", version: undefined, lockfile: undefined, settings }
  const { lockfile, otherLockfiles = [] } = locateLockfile({ files, env, windows }, root, manager)
  const lockfiles = lockfile === undefined ? [] : [lockfile, ...otherLockfiles]
  return { root, lockfiles: lockfiles.map((path) => Paths.resolve(root, path)), settings }
}

const workspaceAbove = async (folder: string): Promise<Project | undefined> => {
  for (const root of Paths.ancestors(folder)) {
    const project = files.statTarget(Paths.child(root, "pnpm-workspace.yaml")) && (await projectAt(root))
    if (project && project.lockfiles.length > 0) return project
  }
  return undefined
}

const sliceIn = ({ root, lockfiles }: Project, cwd: string): Array<string> | undefined => {
  const [path = Paths.child(root, LOCKFILE), ...others] = lockfiles
  const lockfile = lockfileAt(path)
  const direct = lockfile.direct(Paths.relative(Paths.parent(path), cwd), {})
  return (
    direct && [...slice(lockfile, direct), ...others.map((other) => files.digestOf(read(other, MAX_LOCKFILE_BYTES)))]
  )
}

const installChecks = new Map<string, () => Promise<string | undefined>>()

const staleInstall = ({ root, lockfiles, settings }: Project): Promise<string | undefined> => {
  const id = JSON.stringify([lockfiles, settings["modules-dir"]])
  const check =
    installChecks.get(id) ??
    memoizeOnStats(files, async (tracked) => {
      const name = await comparePnpm({ files, windows }, tracked, lockfiles, settings)
      return name && staleMessage(name, Paths.relative(root, lockfiles[0]!), "pnpm")
    })
  installChecks.set(id, check)
  return check()
}

export const resolve = async (
  context: ResolveContext,
  asked: "local" | "workspace" | undefined,
): Promise<Array<ResolvedInput>> => {
  const cwd = fromNative(context.taskCwd)
  const name = packageNameIn(cwd)
  const workspace =
    asked === "local" ? undefined : ((await workspaceAbove(cwd)) ?? (await workspaceAbove(fromNative(context.rootCwd))))
  if (asked === "workspace" && workspace === undefined)
    throw new Error(`no folder at or above ${cwd} has pnpm-workspace.yaml and ${LOCKFILE}`)
  const shared = workspace && sliceIn(workspace, cwd)
  const project = workspace !== undefined && shared !== undefined ? workspace : await projectAt(cwd)
  // A project may lie inside a workspace's folder without belonging to it.
  const standsAlone = workspace === undefined || (asked === undefined && project.lockfiles.length > 0)
  const lines = shared ?? (standsAlone ? sliceIn(project, cwd) : undefined)
  if (lines === undefined) throw new Error(`${LOCKFILE} does not list ${name}. Run pnpm install`)
  const stale = await staleInstall(project)
  if (stale !== undefined) throw new Error(stale.replace(/\.$/, ""))
  const scope = asked ?? (shared !== undefined && project.root !== cwd ? "workspace" : "local")
  return [
    {
      type: "virtual",
      kind: "pnpm-deps",
      hash: files.hash(lines.join("\n")),
      description: `pnpm dependencies for ${name} (${scope})`,
    },
    { type: "file", path: "package.json" },
  ]
}
