/** Input resolvers for projects that pnpm installs. */
import { type InputResolver, make } from "@gantry/core/definition/InputResolver.js"

/** Which dependencies `pnpm.package` hashes. */
export interface PnpmPackageOptions {
  /**
   * Whose lockfile to read: the one in the task's folder, or the workspace's.
   * By default the workspace's, if the task's folder lies below one.
   */
  readonly scope?: "local" | "workspace" | undefined
}

/** Cache inputs from pnpm's lockfile. */
export const pnpm = {
  /** The package.json in the task's folder, and the versions that its dependencies resolve to, direct and transitive. */
  package: (options: PnpmPackageOptions = {}): InputResolver =>
    make({
      name: "pnpm",
      resolve: async (context) => (await import("./PnpmPackage.js")).resolve(context, options.scope),
    }),
}
