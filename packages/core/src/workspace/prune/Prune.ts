/** Chooses the packages that stay, and gives the text of every file that pruning changes. */
import * as Paths from "../../text/Paths.js"
import { didYouMean } from "../../text/Suggest.js"
import { PNPM_LOCKFILE } from "../lockfiles/Location.js"
import { table, UnreadableLockfile } from "../lockfiles/Lockfile.js"
import { type Monorepo, type Package, ROOT, WorkspaceError } from "../Model.js"
import * as Berry from "./Berry.js"
import * as Bun from "./Bun.js"
import * as Configs from "./Configs.js"
import { type PrunedLockfile, type Member, reach, type Request } from "./Pruner.js"
import * as Npm from "./Npm.js"
import * as Pnpm from "./Pnpm.js"
import * as Yarn from "./Yarn.js"

export const CONFIGS = ["turbo.json", "turbo.jsonc", "gantry.json"]

export interface Pruned {
  /** With the root first. */
  readonly members: ReadonlyArray<Member>
  readonly lockfile: { readonly path: string; readonly text: string }
  /** The other files whose text has changed, by path. */
  readonly edited: ReadonlyMap<string, string>
  /** The patches, tarballs and folders that an install reads, apart from the packages. */
  readonly local: ReadonlyArray<string>
  /** For Yarn 2+: the packages that stay, by which their archives are named. */
  readonly locators: ReadonlyArray<string>
  readonly warnings: ReadonlyArray<string>
}

/** Gives the text of a file with plain line feeds, by its path from the root. */
type Read = (path: string) => string | undefined

const PRUNERS = { npm: Npm, pnpm: Pnpm, yarn: Yarn, berry: Berry, bun: Bun }

const fail = (message: string): never => {
  throw new WorkspaceError({ message })
}

const pruneLockfile = (path: string, text: string, request: Request): PrunedLockfile => {
  try {
    if (/^<{7} /m.test(text)) throw new UnreadableLockfile("has a merge conflict")
    return PRUNERS[request.monorepo.manager.name].prune(text, request)
  } catch (thrown) {
    if (!(thrown instanceof UnreadableLockfile)) throw thrown
    return fail(`${path} ${thrown.message}. Let the package manager write it anew, and prune again.`)
  }
}

/** The packages that one names in its devDependencies alone. */
const onlyForDevelopment = ({ manifest, internal }: Package): Array<string> => {
  const lists = (field: string, name: string): boolean => Object.hasOwn(table(manifest[field]), name)
  return internal.filter(
    (name) => lists("devDependencies", name) && !lists("dependencies", name) && !lists("optionalDependencies", name),
  )
}

const choose = ({ packages }: Monorepo, names: Iterable<string>, production: boolean, read: Read): Array<Member> => {
  const kept = reach([ROOT, ...names], (name) => {
    const own = packages.get(name)!
    const skipped = production ? onlyForDevelopment(own) : []
    const peers = Object.entries(table(own.manifest["peerDependencies"]))
    return [
      ...own.internal.filter((other) => !skipped.includes(other)),
      ...peers.filter(([, range]) => String(range).startsWith("workspace:")).map(([peer]) => peer),
      ...CONFIGS.flatMap((file) => Configs.extended(read(Paths.child(own.folder, file)) ?? "{}")),
    ].filter((other) => packages.has(other))
  })
  return [...packages.values()]
    .filter(({ name }) => kept.has(name))
    .map((own) => ({ ...own, dropped: new Set(onlyForDevelopment(own).filter((name) => !kept.has(name))) }))
}

export const prune = (monorepo: Monorepo, targets: ReadonlyArray<string>, production: boolean, read: Read): Pruned => {
  const { packages, manager, root } = monorepo
  if (monorepo.single) fail(`${root} is a single package, so there is nothing to prune away.`)
  for (const name of targets)
    if (!packages.has(name))
      fail(`There is no package "${name}".${didYouMean(name, packages.keys())} "gantry ls" lists the packages.`)
  const path = manager.lockfile ?? fail(`There is no lockfile in ${root}. Install once, and prune again.`)
  if (path === "bun.lockb") fail('bun.lockb cannot be pruned. Run "bun install --save-text-lockfile" first.')
  if (manager.name === "pnpm" && path.includes("/"))
    fail(`${path} cannot be pruned, since it lies outside the root. Remove the setting lockfileDir first.`)
  const text = read(path) ?? ""
  const byFolder = new Map(Array.from(packages.values(), ({ folder, name }) => [folder, name]))

  // A lockfile may link a package that no manifest shows, as through an override.
  const pruneWithLinked = (names: ReadonlyArray<string>): { members: Array<Member>; pruned: PrunedLockfile } => {
    const members = choose(monorepo, names, production, read)
    const pruned = pruneLockfile(path, text, { monorepo, members, yarnrc: read(".yarnrc.yml") ?? "" })
    const kept = new Set(members.map(({ name }) => name))
    const more = pruned.local.flatMap((folder) => byFolder.get(folder) ?? []).filter((name) => !kept.has(name))
    return more.length === 0 ? { members, pruned } : pruneWithLinked([...names, ...more])
  }
  const { members, pruned } = pruneWithLinked(targets)

  const kept = new Set(members.map(({ name }) => name))
  const idle = new Set(pruned.idlePatches)
  const warnings = [...(pruned.warnings ?? [])]
  const edited = new Map<string, string>()
  const current = (file: string): string | undefined => edited.get(file) ?? read(file)
  const edit = (file: string, change: (text: string) => string): void => {
    const before = current(file)
    const after = before && change(before)
    if (after !== undefined && after !== before) edited.set(file, after)
  }
  edit("package.json", (text) => Configs.rootManifest(text, members, idle))
  edit("pnpm-workspace.yaml", (text) => Configs.pnpmWorkspace(text, idle))
  for (const member of members) {
    edit(Paths.child(member.folder, "package.json"), (text) => Configs.manifest(text, member))
    for (const file of CONFIGS.map((name) => Paths.child(member.folder, name))) {
      const lost = (task: string, other: string): void =>
        void warnings.push(`${file}: "${task}" goes without ${other}. To keep that, name its package too.`)
      edit(file, (text) => Configs.taskConfig(text, (name) => packages.has(name) && !kept.has(name), lost))
    }
  }
  const patches = Configs.patchFiles(current("package.json") ?? "{}", current("pnpm-workspace.yaml") ?? "")
  return {
    members,
    // A copy is on no branch.
    lockfile: { path: manager.name === "pnpm" ? PNPM_LOCKFILE : path, text: pruned.text },
    edited,
    locators: pruned.locators ?? [],
    local: [...new Set([...pruned.local, ...patches.map(Paths.normalize)])].filter((file) => !byFolder.has(file)),
    warnings,
  }
}
