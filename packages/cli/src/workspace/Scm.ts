/** Tells the commit and the branch of a checkout. */
import * as Paths from "@gantry/core/text/Paths.js"
import type { Workspace } from "@gantry/core/workspace/Load.js"

export interface Scm {
  readonly type: "git"
  readonly sha: string | null
  readonly branch: string | null
}

/** Never rejects. Git works meanwhile, so ask early. */
export const scmOf = async ({ monorepo: { root }, reader: { files, env } }: Workspace): Promise<Scm> => {
  const git = async (...args: Array<string>): Promise<string | null> => {
    if (!Paths.ancestors(root).some((folder) => files.stat(Paths.child(folder, ".git")))) return null
    return new Promise((resolve) =>
      process
        .getBuiltinModule("node:child_process")
        .execFile("git", args, { cwd: root }, (error, stdout) => resolve(error ? null : stdout.trim() || null)),
    )
  }
  const [sha = null, branch] = await Promise.all(
    [git("rev-parse", "--verify", "--quiet", "HEAD"), git("branch", "--show-current")].map((asked) =>
      asked.catch(() => null),
    ),
  )
  // GitHub Actions checks a pull request out without a branch.
  return { type: "git", sha, branch: branch ?? (env["GITHUB_HEAD_REF"] || env["GITHUB_REF_NAME"] || null) }
}
