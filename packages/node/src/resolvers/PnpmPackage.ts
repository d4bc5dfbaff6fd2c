/** Finds a package's pnpm lockfile and hashes the package's slice of it. */
import type { ResolveContext, ResolvedInput } from "@gantry/core/definition/InputResolver.js"
import * as Paths from "@gantry/core/text/Paths.js"
import { decodeFile, messageOf } from "@gantry/core/text/Text.js"
import {
  type Lockfile,
  MAX_LOCKFILE_BYTES,
  slice,
  UnreadableLockfile,
} from "@gantry/core/workspace/lockfiles/Lockfile.js"
import * as Pnpm from "@gantry/core/workspace/lockfiles/Pnpm.js"
import { service as files } from "../files/NodeFiles.js"
import { fromNative } from "../process/System.js"

const LOCKFILE = "pnpm-lock.yaml"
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

const workspaceAbove = (folder: string): string | undefined =>
  Paths.ancestors(folder).find((at) =>
    ["pnpm-workspace.yaml", LOCKFILE].every((name) => files.statTarget(Paths.child(at, name))),
  )

export const resolve = (context: ResolveContext, asked: "local" | "workspace" | undefined): Array<ResolvedInput> => {
  const cwd = fromNative(context.taskCwd)
  const name = packageNameIn(cwd)
  const workspace = asked === "local" ? undefined : (workspaceAbove(cwd) ?? workspaceAbove(fromNative(context.rootCwd)))
  if (asked === "workspace" && workspace === undefined)
    throw new Error(`no folder at or above ${cwd} has pnpm-workspace.yaml and ${LOCKFILE}`)
  const sliceIn = (root: string): Array<string> | undefined => {
    const lockfile = lockfileAt(Paths.child(root, LOCKFILE))
    const direct = lockfile.direct(Paths.relative(root, cwd), {})
    return direct && slice(lockfile, direct)
  }
  const shared = workspace === undefined ? undefined : sliceIn(workspace)
  // A project may lie inside a workspace's folder without belonging to it.
  const standsAlone = workspace === undefined || (asked === undefined && files.statTarget(Paths.child(cwd, LOCKFILE)))
  const lines = shared ?? (standsAlone ? sliceIn(cwd) : undefined)
  if (lines === undefined) throw new Error(`${LOCKFILE} does not list ${name}. Run pnpm install`)
  const scope = asked ?? (shared !== undefined && workspace !== cwd ? "workspace" : "local")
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
