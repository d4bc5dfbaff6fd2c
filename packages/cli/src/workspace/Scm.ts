/** Tells the commit and the branch of a checkout. */
import type { FilesService } from "@gantry/core/services/Files.js"
import * as Paths from "@gantry/core/text/Paths.js"

export interface Scm {
  readonly type: "git"
  readonly sha: string | null
  readonly branch: string | null
}

export const scmOf = (files: FilesService, root: string, env: Readonly<Record<string, string>>): Scm => {
  const inside = Paths.ancestors(root).some((folder) => files.stat(Paths.child(folder, ".git")))
  const git = (...args: Array<string>): string | null => {
    if (!inside) return null
    const { status, stdout } = process
      .getBuiltinModule("node:child_process")
      .spawnSync("git", args, { cwd: root, encoding: "utf8" })
    return status === 0 ? stdout.trim() || null : null
  }
  return {
    type: "git",
    sha: git("rev-parse", "--verify", "--quiet", "HEAD"),
    // GitHub Actions checks a pull request out without a branch.
    branch: git("branch", "--show-current") ?? (env["GITHUB_HEAD_REF"] || env["GITHUB_REF_NAME"] || null),
  }
}
