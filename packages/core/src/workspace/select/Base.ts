/** Works out which commits a git range, or `--affected`, compares. */
import * as Effect from "effect/Effect"
import type { Loaded } from "../Compile.js"
import { WorkspaceError } from "../Model.js"
import { basesOfCi, branch } from "./CiBase.js"
import type { GitRange } from "./Filter.js"
import type { GitEffect, Git } from "./Git.js"

/** `from` and `to` are object names. */
export interface CommitRange {
  readonly from: string
  readonly to: string
  readonly uncommitted: boolean
}

const DEEPEN = `Fetch the history with "git fetch --unshallow", or set fetch-depth: 0 for actions/checkout.`

export const resolveRange = ({ config }: Loaded, git: Git, range: GitRange): GitEffect<CommitRange> =>
  Effect.gen(function* () {
    const refuse = (what: string, advice: string): GitEffect<never> =>
      Effect.flatMap(
        git.isShallow(),
        (shallow) => new WorkspaceError({ message: `${what} ${shallow ? `The clone is shallow. ${DEEPEN}` : advice}` }),
      )
    const resolve = (ref: string): GitEffect<string> =>
      Effect.flatMap(git.resolve(ref), (name) =>
        name === undefined
          ? refuse(`A filter names "${ref}", which git does not know.`, "Check its spelling, or fetch it.")
          : Effect.succeed(name),
      )
    const start = yield* resolve(range.from)
    const to = yield* resolve(range.to ?? "HEAD")
    // Version 1 knows only one kind of comparison.
    const from = range.mergeBase || config.version === 1 ? yield* git.mergeBase(start, to) : start
    if (from === undefined)
      return yield* refuse(
        `"${range.from}" and "${range.to ?? "HEAD"}" have no commit in common.`,
        "Compare them with two dots.",
      )
    return { from, to, uncommitted: range.to === undefined || config.version === 1 }
  })

const DEFAULT_BASES = ["main", "master", "origin/main", "origin/master", "origin/HEAD"]

/** They win over the variables. One that git does not know is an error, unless the clone is shallow. */
export interface Refs {
  readonly base?: string | undefined
  readonly head?: string | undefined
}

/** Gives the reason instead, where the history does not tell. */
export const resolveAffectedRange = (workspace: Loaded, git: Git, refs: Refs = {}): GitEffect<CommitRange | string> =>
  Effect.gen(function* () {
    const { env } = workspace.reader
    const variable = (suffix: string): string | undefined =>
      [`GANTRY_${suffix}`, `TURBO_${suffix}`].find((name) => env[name])
    const baseSource = refs.base === undefined ? variable("SCM_BASE") : "the query"
    const headSource = refs.head === undefined ? variable("SCM_HEAD") : "the query"
    const checkout = yield* Effect.either(git.isShallow())
    if (checkout._tag === "Left") return checkout.left.message
    const shallow = checkout.right
    const explain = (what: string, advice: string): string =>
      shallow ? `${what}, and the clone is shallow. ${DEEPEN}` : `${what}. ${advice}`

    const head = refs.head ?? (headSource === undefined ? "HEAD" : env[headSource]!)
    const to = yield* git.resolve(head)
    if (to === undefined) {
      if (shallow || headSource === undefined)
        return explain(`git does not know "${head}"`, "Nothing is committed yet.")
      return yield* new WorkspaceError({
        message: `git does not know "${head}", which ${headSource} names. Check its spelling, or fetch it.`,
      })
    }

    const named = refs.base ?? (baseSource && env[baseSource]!)
    const bases = named ? branch(named) : (basesOfCi(workspace) ?? DEFAULT_BASES)
    const advice = "Set GANTRY_SCM_BASE to the ref to compare with."
    let unrelated: string | undefined
    for (const base of bases) {
      const start = yield* git.resolve(base)
      const from = start && (yield* git.mergeBase(start, to))
      if (start !== undefined && from === undefined) unrelated ??= base
      if (from === undefined) continue
      // A job on the main branch itself, checked out detached, would otherwise select nothing and pass.
      if (from === to && base !== named && base.startsWith("origin/"))
        return explain(`"${base}" holds "${head}" already`, advice)
      return { from, to, uncommitted: true }
    }
    if (unrelated !== undefined) return explain(`"${unrelated}" and "${head}" have no commit in common`, advice)
    if (!named) return explain(`git does not know ${bases.map((ref) => `"${ref}"`).join(" or ")}`, advice)
    const message = explain(
      `git does not know "${named}", which ${baseSource} names`,
      "Check its spelling, or fetch it.",
    )
    return refs.base === undefined || shallow ? message : yield* new WorkspaceError({ message })
  })
