/** Turns what git says has changed into the packages that it touches. */
import * as Effect from "effect/Effect"
import * as Selector from "../../files/Selector.js"
import * as Paths from "../../text/Paths.js"
import { messageOf } from "../../text/Text.js"
import type { Loaded } from "../Compile.js"
import { rootDependencies } from "../Inputs.js"
import { changedBy } from "../lockfiles/Slices.js"
import { ROOT, WorkspaceError } from "../Model.js"
import { type CommitRange, type Refs, resolveAffectedRange, resolveRange } from "./Base.js"
import type { GitRange } from "./Filter.js"
import { type GitEffect, Git } from "./Git.js"
import { type Changes, type GlobalChange, ownerIn } from "./Packages.js"

const CONFIGS = ["turbo.json", "turbo.jsonc", "gantry.json"]

const allOf = (everything: GlobalChange, files: ReadonlyArray<string> = []): Changes => ({
  files,
  packages: new Set(),
  installed: new Set(),
  everything,
})

const installedIn = (
  { reader, monorepo }: Loaded,
  git: Git,
  commits: CommitRange,
  lockfile: string,
): GitEffect<Pick<Changes, "installed" | "lockfiles"> | "all"> =>
  Effect.gen(function* () {
    const earlier = yield* git.contentAt(commits.from, lockfile)
    const later = commits.uncommitted ? undefined : yield* git.contentAt(commits.to, lockfile)
    if (!commits.uncommitted && later === undefined) return "all"
    const names = yield* Effect.tryPromise({
      try: () => changedBy(reader, monorepo, earlier, later),
      catch: (thrown) => new WorkspaceError({ message: `${lockfile} cannot be compared: ${messageOf(thrown)}` }),
    })
    return names === "all" ? names : { installed: new Set(names), lockfiles: [earlier, later] }
  })

const changesIn = (
  workspace: Loaded,
  git: Git,
  commits: CommitRange,
  globals: ReadonlyArray<string>,
  ignore: ReadonlyArray<string> = [],
): GitEffect<Changes> =>
  Effect.gen(function* () {
    const { monorepo, config, reader } = workspace
    const lists = yield* Effect.all(
      [git.between(commits.from, commits.to), ...(commits.uncommitted ? [git.uncommitted()] : [])],
      { concurrency: 2 },
    )
    const files = [...new Set(lists.flat())]
    const { lockfile, otherLockfiles = [] } = monorepo.manager
    if (otherLockfiles.some((path) => files.includes(path))) return allOf({ _tag: "UncomparableLockfile" }, files)
    const locked =
      lockfile !== undefined && files.includes(lockfile)
        ? yield* installedIn(workspace, git, commits, lockfile)
        : { installed: new Set<string>() }
    if (locked === "all") return allOf({ _tag: "UncomparableLockfile" }, files)
    const { installed } = locked

    const ownerOf = ownerIn(monorepo)
    const ignored = Selector.make(reader.files, { cwd: monorepo.root, patterns: ignore, shallow: true })
    const counted = files.filter((file) => !Selector.selects(ignored, Paths.child(monorepo.root, file)))
    const edited = new Set(counted.map((file) => ownerOf(file).name))
    const packages = new Set([...edited, ...installed])
    const configs = new Set([...CONFIGS, ...config.files, ...(config.version === 1 ? ["package.json"] : [])])
    const global = Selector.make(reader.files, {
      cwd: monorepo.root,
      patterns: [...config.globalDependencies, ...(config.globalInputs ?? []), ...globals],
      shallow: true,
    })
    const shared = Selector.make(reader.files, {
      cwd: monorepo.root,
      patterns: config.globalInputs ?? [],
      shallow: true,
    })
    const paths = counted.map((file) => Paths.child(monorepo.root, file))
    const globalChange = (): GlobalChange | undefined => {
      const ofConfig = files.find((file) => configs.has(file))
      if (ofConfig !== undefined) return { _tag: "Config", file: ofConfig }
      const hashed = counted.find((_, at) => Selector.selects(global, paths[at]!))
      if (hashed !== undefined) return { _tag: "GlobalDependency", file: hashed }
      const used = config.version > 1 ? rootDependencies(monorepo).find(({ name }) => edited.has(name)) : undefined
      if (used !== undefined) return { _tag: "RootDependency", name: used.name }
      return installed.has(ROOT) ? { _tag: "RootInstall" } : undefined
    }
    // A task may exclude a global input, so it counts for every package but not for every task.
    if (paths.some((path) => Selector.selects(shared, path)))
      for (const name of monorepo.packages.keys()) packages.add(name)
    return { files, packages, ...locked, everything: globalChange() }
  })

export const changesOfRange = (
  workspace: Loaded,
  range: GitRange,
  globals: ReadonlyArray<string>,
  ignore?: ReadonlyArray<string>,
): GitEffect<Changes> => {
  const git = new Git(workspace)
  return Effect.flatMap(resolveRange(workspace, git, range), (commits) =>
    changesIn(workspace, git, commits, globals, ignore),
  )
}

export const changesOfAffected = (
  workspace: Loaded,
  globals: ReadonlyArray<string>,
  refs: Refs = {},
): GitEffect<Changes> => {
  const git = new Git(workspace)
  return Effect.flatMap(resolveAffectedRange(workspace, git, refs), (commits) => {
    if (typeof commits !== "string") return changesIn(workspace, git, commits, globals)
    workspace.reader.warn(`--affected cannot tell what has changed, so it selects everything: ${commits}`)
    return Effect.succeed(allOf({ _tag: "UnknownHistory", why: commits }))
  })
}
