/** Reads from a CI system's variables what a job's changes are to be compared with. */
import * as Paths from "../../text/Paths.js"
import { decodeFile, orElse } from "../../text/Text.js"
import type { Loaded } from "../Compile.js"
import { fieldsOf } from "../discovery/Fields.js"
import { parsePlain } from "../Json.js"

/** GitHub lists no more commits of a push than this. */
const LISTED_COMMITS = 2048

/** The branch that a pull request goes into, in GitLab, Azure Pipelines, Bitbucket, Buildkite and Jenkins. */
const TARGET_BRANCH = [
  "CI_MERGE_REQUEST_TARGET_BRANCH_NAME",
  "SYSTEM_PULLREQUEST_TARGETBRANCH",
  "BITBUCKET_PR_DESTINATION_BRANCH",
  "BUILDKITE_PULL_REQUEST_BASE_BRANCH",
  "CHANGE_TARGET",
]

const given = (value: unknown): Array<string> => (typeof value === "string" && value !== "" ? [value] : [])

/** A branch, and the remote's copy of it, which is all that most checkouts of a CI system have. */
export const branch = (name: unknown): Array<string> =>
  given(name).flatMap((ref) => [ref, `origin/${ref.replace(/^refs\/heads\//, "")}`])

const basesOfGitHub = ({ reader: { env, files, windows }, cwd }: Loaded): Array<string> => {
  const path = env["GITHUB_EVENT_PATH"]
  const bytes = path
    ? orElse(() => files.read(Paths.resolve(cwd, Paths.toSlashes(path, windows))), undefined)
    : undefined
  const { before, forced, commits, pull_request, merge_group } = (bytes && parsePlain(decodeFile(bytes))) ?? {}
  if (env["GITHUB_BASE_REF"]) {
    // A pull request is checked out as a merge into its base, so two commits of history are enough.
    const merge = /^refs\/pull\/\d+\/merge$/.test(env["GITHUB_REF"] ?? "") ? given(env["GITHUB_SHA"]) : []
    const recorded = given(fieldsOf(fieldsOf(pull_request).base).sha)
    return [...branch(env["GITHUB_BASE_REF"]), ...merge.map((commit) => `${commit}^1`), ...recorded]
  }
  const { base_sha, base_ref } = fieldsOf(merge_group)
  if (merge_group) return [...given(base_sha), ...branch(base_ref)]
  if (typeof before !== "string" || before === "") return []
  if (forced !== true && !/^0+$/.test(before)) return [before]
  // A new branch or a forced push has no earlier state of its own.
  const first = Array.isArray(commits) && commits.length < LISTED_COMMITS ? fieldsOf(commits[0]).id : undefined
  return given(first).map((commit) => `${commit}^`)
}

/** The refs that the CI system suggests, best first; nothing if it suggests none. */
export const basesOfCi = (workspace: Loaded): Array<string> | undefined => {
  const { env } = workspace.reader
  const bases = env["GITHUB_ACTIONS"]
    ? basesOfGitHub(workspace)
    : [...given(env["CI_MERGE_REQUEST_DIFF_BASE_SHA"]), ...TARGET_BRANCH.flatMap((name) => branch(env[name]))]
  return bases.length > 0 ? bases : undefined
}
