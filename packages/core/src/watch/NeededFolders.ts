/** Tells which folders are worth a watch: all but those that git ignores and no task reads. */
import { Scopes } from "../files/git/Scopes.js"
import type { FilesService } from "../services/Files.js"
import { orElse } from "../text/Text.js"
import type { WatchedFiles } from "./WatchedFiles.js"

export interface NeededFolders {
  readonly has: (folder: string, watched: WatchedFiles) => boolean
  /** Git's rules or its index may have changed. */
  readonly recheck: () => void
}

export const make = (files: FilesService, root: string, env: () => Readonly<Record<string, string>>): NeededFolders => {
  const scopes = new Scopes(files, root, env)
  const isIgnored = (folder: string): boolean => orElse(() => scopes.statusOf(folder, true) === "ignored", false)
  return {
    // A package that is ignored as a whole still has inputs.
    has: (folder, watched) =>
      !isIgnored(folder) ||
      watched.reachesInto(folder) ||
      watched.packagesAround(folder).some((own) => own !== root && isIgnored(own)),
    recheck: () => scopes.recheck(),
  }
}
