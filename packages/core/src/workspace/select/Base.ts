/** Works out which commits a git range, or `--affected`, compares. */
import * as Effect from "effect/Effect"
import * as Paths from "../../text/Paths.js"
import { decodeFile } from "../../text/Text.js"
import type { Loaded } from "../Compile.js"
import { fieldsOf } from "../discovery/Fields.js"
import { WorkspaceError } from "../Model.js"
import { parsePlain } from "../Json.js"
import type { GitRange } from "./Filter.js"
import type { GitEffect, Git } from "./Git.js"

/** `from` and `to` are object names. */
export interface CommitRange {
  readonly from: string
  readonly to: string
  readonly uncommitted: boolean
}

const DEEPEN = `Fetch the history with "git fetch --unshallow", or set fetch-depth: 0 for actions/checkout.`
/** GitHub lists no more commits of a push than this. */
const LISTED_COMMITS = 2048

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

/** The refs that GitHub Actions suggests as the base, best first. */
const basesOfGitHub = ({ reader: { env, files, windows }, config, cwd }: Loaded): Array<string> | undefined => {
  if (!env["GITHUB_ACTIONS"]) return undefined
  const branch = env["GITHUB_BASE_REF"]
  if (branch) return config.futureFlags["githubActionsRemoteBaseRefFallback"] ? [branch, `origin/${branch}`] : [branch]
  const path = env["GITHUB_EVENT_PATH"]
  const bytes = path ? files.read(Paths.resolve(cwd, Paths.toSlashes(path, windows))) : undefined
  const { before, forced, commits } = (bytes && parsePlain(decodeFile(bytes))) ?? {}
  if (typeof before !== "string" || before === "") return undefined
  if (forced !== true && !/^0+$/.test(before)) return [before]
  // A new branch or a forced push has no earlier state of its own.
  const first = Array.isArray(commits) && commits.length < LISTED_COMMITS ? fieldsOf(commits[0]).id : undefined
  return typeof first === "string" ? [`${first}^`] : undefined
}

/** Gives the reason instead, where the history does not tell. */
export const resolveAffectedRange = (workspace: Loaded, git: Git): GitEffect<CommitRange | string> =>
  Effect.gen(function* () {
    const { env } = workspace.reader
    const variable = (suffix: string): string | undefined =>
      [`GANTRY_${suffix}`, `TURBO_${suffix}`].find((name) => env[name])
    const [baseVariable, headVariable] = [variable("SCM_BASE"), variable("SCM_HEAD")]
    const checkout = yield* Effect.either(git.isShallow())
    if (checkout._tag === "Left") return checkout.left.message
    const shallow = checkout.right
    const missing = (refs: ReadonlyArray<string>, named: string | undefined, advice: string): GitEffect<string> => {
      const what = `git does not know ${refs.map((ref) => `"${ref}"`).join(" or ")}`
      if (shallow) return Effect.succeed(`${what}, and the clone is shallow. ${DEEPEN}`)
      if (named === undefined) return Effect.succeed(`${what}. ${advice}`)
      return new WorkspaceError({ message: `${what}, which ${named} names. Check its spelling, or fetch it.` })
    }

    const head = headVariable === undefined ? "HEAD" : env[headVariable]!
    const to = yield* git.resolve(head)
    if (to === undefined) return yield* missing([head], headVariable, "Nothing is committed yet.")
    const bases = baseVariable === undefined ? (basesOfGitHub(workspace) ?? ["main", "master"]) : [env[baseVariable]!]
    for (const base of bases) {
      const start = yield* git.resolve(base)
      if (start === undefined) continue
      const from = yield* git.mergeBase(start, to)
      if (from !== undefined) return { from, to, uncommitted: true }
      return `"${base}" and "${head}" have no commit in common.${shallow ? ` The clone is shallow. ${DEEPEN}` : ""}`
    }
    // GitHub gives zeros as the commit before a branch's first push, and workflows pass them on.
    const named = /^0+$/.test(bases[0]!) ? undefined : baseVariable
    return yield* missing(bases, named, "Set GANTRY_SCM_BASE to the ref to compare with, such as origin/main.")
  })
