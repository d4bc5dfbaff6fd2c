/** Tells the commit and the branch of a checkout. */
import { type Location, locationAt, locationOf } from "@gantry/core/files/git/Location.js"
import type { Env } from "@gantry/core/files/git/Reading.js"
import type { FilesService } from "@gantry/core/services/Files.js"
import * as Paths from "@gantry/core/text/Paths.js"
import { decodeFile, orElse } from "@gantry/core/text/Text.js"
import type { Scm } from "@gantry/core/workspace/describe/Description.js"
import type { Workspace } from "@gantry/core/workspace/Load.js"

/** How far git follows a ref that names another. */
const MAX_REF_DEPTH = 5

const ask = (cwd: string, ...args: Array<string>): Promise<string | null> =>
  new Promise((resolve) =>
    process
      .getBuiltinModule("node:child_process")
      .execFile("git", args, { cwd }, (error, stdout) => resolve(error ? null : stdout.trim() || null)),
  )

/** Git's answers follow from these files, so whoever observes `files` learns what they rest on. */
const lookAtRefs = (files: FilesService, { own, common }: Location): void => {
  for (const path of [`${common}/packed-refs`, `${common}/reftable/tables.list`, `${own}/reftable/tables.list`])
    files.statTarget(path)
  for (let file = `${own}/HEAD`, depth = 0; depth <= MAX_REF_DEPTH; depth++) {
    const ref = /^ref: (.+)/.exec(decodeFile(files.read(file) ?? new Uint8Array()))?.[1]
    if (ref === undefined) return
    file = `${common}/${ref}`
  }
}

const headOf = async (files: FilesService, env: Env, root: string): Promise<Array<string | null>> => {
  const top = Paths.ancestors(root).find((folder) => files.stat(Paths.child(folder, ".git")))
  if (top === undefined) return []
  const named = env["GIT_DIR"] && Paths.resolve(root, env["GIT_DIR"])
  orElse(() => lookAtRefs(files, named ? locationOf(files, top, named) : locationAt(files, top)), undefined)
  return Promise.all([ask(root, "rev-parse", "--verify", "--quiet", "HEAD"), ask(root, "branch", "--show-current")])
}

/** Never rejects. Git works meanwhile, so ask early. */
export const scmOf = async ({ monorepo: { root }, reader: { files, env } }: Workspace): Promise<Scm> => {
  const [sha = null, branch] = await headOf(files, env, root).catch(() => [])
  // GitHub Actions checks a pull request out without a branch.
  return { type: "git", sha, branch: branch ?? (env["GITHUB_HEAD_REF"] || env["GITHUB_REF_NAME"] || null) }
}
