/** Tells the commit and the branch of a checkout. */
import type { FilesService } from "@gantry/core/services/Files.js"
import * as Paths from "@gantry/core/text/Paths.js"
import type { Scm } from "@gantry/core/workspace/describe/Description.js"
import type { Workspace } from "@gantry/core/workspace/Load.js"

const ask = (cwd: string, ...args: Array<string>): Promise<string | null> =>
  new Promise((resolve) =>
    process
      .getBuiltinModule("node:child_process")
      .execFile("git", args, { cwd }, (error, stdout) => resolve(error ? null : stdout.trim() || null)),
  )

const headOf = async (files: FilesService, root: string): Promise<Array<string | null>> =>
  Paths.ancestors(root).some((folder) => files.stat(Paths.child(folder, ".git")))
    ? Promise.all([ask(root, "rev-parse", "--verify", "--quiet", "HEAD"), ask(root, "branch", "--show-current")])
    : []

/** Never rejects. Git works meanwhile, so ask early. */
export const scmOf = async ({ monorepo: { root }, reader: { files, env } }: Workspace): Promise<Scm> => {
  const [sha = null, branch] = await headOf(files, root).catch(() => [])
  // GitHub Actions checks a pull request out without a branch.
  return { type: "git", sha, branch: branch ?? (env["GITHUB_HEAD_REF"] || env["GITHUB_REF_NAME"] || null) }
}
