/** Decides whether an entry may pass between machines. Uploads and downloads are held to the same rules. */
import type { CachedTask } from "../cache/CachedTask.js"
import { fold } from "../cache/Spelling.js"
import * as Selector from "../files/Selector.js"
import type { FilesService } from "../services/Files.js"
import type { Entry, EntryFile } from "../services/Store.js"
import * as Paths from "../text/Paths.js"

const MAX_PATH = 4096

/** A stream, a short name, a device, or an ending that Windows drops. */
const WINDOWS_ALIAS = /:|~\d|[. ](?:\/|$)|(?:^|\/)(?:con|prn|aux|nul|com\d|lpt\d)(?:[./]|$)/i

const isPlain = (text: string): boolean =>
  text !== "" && text.length <= MAX_PATH && !/[\\\0]|\p{Surrogate}|^\/|^[A-Za-z]:/u.test(text)

/** After a name, `..` may climb from wherever another link has led, so it is allowed only at the start. */
const leadsOut = ({ path, content }: EntryFile): boolean => {
  if (!isPlain(content) || /(?:^|\/)\.\.(?:\/|$)/.test(content.replace(/^(?:\.{1,2}(?:\/|$))+/, ""))) return true
  const target = Paths.resolve(Paths.parent(path), content)
  return Paths.escapes(target) || `/${fold(target)}/`.includes("/.git/")
}

/** The path is another machine's text, on its way to a terminal. */
const quote = (path: string): string => JSON.stringify(path.slice(0, 200)).replace(/\p{Cc}/gu, "?")

export interface Machine {
  readonly files: FilesService
  readonly root: string
  readonly platform: string
  readonly storeDirectory: string
}

export const objection = (machine: Machine, { spec }: CachedTask, entry: Entry): string | undefined => {
  const { root, platform } = machine
  const outputs = Selector.make(machine.files, spec.outputs)
  const store = fold(machine.storeDirectory)

  const faultOf = (file: EntryFile, folded: string): string | undefined => {
    const { path } = file
    if (!isPlain(path) || path !== Paths.normalize(path) || Paths.escapes(path))
      return "is not a plain path below the root"
    if (platform === "win32" && WINDOWS_ALIAS.test(path)) return "is not a plain name on Windows"
    const absolute = Paths.child(root, path)
    if (`/${folded}/`.includes("/.git/") || Paths.contains(store, fold(absolute)))
      return "lies in git's or Gantry's own folder"
    const excludedByCase = platform !== "linux" && Selector.excludes(outputs, Paths.child(root, folded))
    if (!Selector.selects(outputs, absolute) || excludedByCase) return "is not among the task's outputs"
    if (file.hollow) return undefined
    if (!spec.restore || (file.found && file.kind !== "folder")) return "is not the task's to restore"
    return file.kind === "link" && leadsOut(file) ? "is a link that leads out of the project" : undefined
  }

  const kinds = new Map<string, EntryFile["kind"]>()
  for (const file of entry.files) {
    const folded = fold(file.path)
    const fault = kinds.has(folded) ? "is listed twice, letter case aside" : faultOf(file, folded)
    if (fault !== undefined) return `${quote(file.path)} ${fault}`
    kinds.set(folded, file.kind)
  }
  const clear = new Set([""])
  for (const { path } of entry.files) {
    for (let folder = Paths.parent(fold(path)); !clear.has(folder); folder = Paths.parent(folder)) {
      const kind = kinds.get(folder) ?? "folder"
      if (kind !== "folder") return `${quote(path)} lies behind a ${kind}`
      clear.add(folder)
    }
  }
  return undefined
}
