/** The store for whatever only reads, such as a dry run, which should leave a checkout as it found it. */
import type { FilesService } from "../services/Files.js"
import type { StoreService } from "../services/Store.js"
import { userCacheFolder } from "../text/UserFolders.js"

/** Where there is no store yet, the memos that make the next look quick go to the user's own cache folder. */
export const readOnly = (
  store: StoreService,
  files: FilesService,
  env: Readonly<Record<string, string>>,
): StoreService => ({
  open: (directory) => {
    const own = store.open(directory)
    try {
      if (files.stat(own.directory) !== undefined) return own
    } catch {
      return own
    }
    const folder = userCacheFolder(env)
    const aside = folder ? store.open(`${folder}/looks`) : undefined
    return {
      ...own,
      readMemo: (name) => aside?.readMemo(name),
      writeMemo: (name, bytes) => aside?.writeMemo(name, bytes),
    }
  },
})
