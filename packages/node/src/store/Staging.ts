/**
 * Holds restored files out of sight until all are verified, then renames them into place, so that a crash leaves no
 * half-written output. A folder that is missing altogether is built here and moved as one.
 */
import type { EntryFile } from "@gantry/core/services/Store.js"
import * as Paths from "@gantry/core/text/Paths.js"
import { codeOf } from "@gantry/core/text/Text.js"
import * as fs from "node:fs"
import * as Links from "../files/Links.js"
import { rename } from "../files/Rename.js"
import type { Steps } from "../files/Steps.js"
import { copy } from "../files/Writes.js"
import { type Layout, removeQuietly, uniqueName } from "./Layout.js"

const MAX_LINKS = 40

const isFolder = (path: string): boolean => fs.lstatSync(path, { throwIfNoEntry: false })?.isDirectory() === true

/** Gives whether it could rename. Else it merges into a folder that has appeared, or copies to another file system. */
function* move(from: string, to: string): Steps<boolean> {
  try {
    rename(from, to)
    return true
  } catch (thrown) {
    if (codeOf(thrown) !== "EXDEV" && !(isFolder(from) && isFolder(to))) throw thrown
  }
  const stat = fs.lstatSync(from)
  if (stat.isDirectory()) {
    if (!isFolder(to)) fs.mkdirSync(to, { mode: stat.mode & 0o777 })
    for (const name of fs.readdirSync(from)) yield* move(`${from}/${name}`, `${to}/${name}`)
    return false
  }
  copy(from, to)
  yield
  return false
}

export class Staging {
  /** Staged files and folders, each with the path that it is to get. */
  private readonly moves: Array<readonly [from: string, to: string]> = []
  /** For each folder met so far: where it is being built, or nothing if it exists in its place. */
  private readonly folders = new Map<string, string | undefined>([["", undefined]])
  /** Folders to restore that seem to be there. That may be one in another letter case, which goes before the commit. */
  private readonly present: Array<string> = []
  private byPath: ReadonlyMap<string, EntryFile> | undefined
  private readonly renamed = new Set<string>()

  constructor(
    private readonly layout: Layout,
    private readonly root: string,
    /** Whether to stay out of the store's folder from the start. */
    private readonly aside: boolean,
    /** All that the entry lists. */
    private readonly listed: ReadonlyArray<EntryFile>,
  ) {}

  /** Opens the file for writing. */
  create({ path, mode }: EntryFile): number {
    return this.place(path, (staged) => fs.openSync(staged, "wx", mode & 0o777))
  }

  /** Where the file is to be written, if it lies in a folder that is being built. */
  reserve({ path }: EntryFile): string | undefined {
    const parent = this.folder(Paths.parent(path))
    return parent && `${parent}/${Paths.name(path)}`
  }

  /** A folder or a link. */
  add({ path, kind, mode, content }: EntryFile): void {
    const destination = Paths.child(this.root, path)
    if (kind !== "folder")
      this.place(path, (staged) => Links.create(staged, { text: content, destination, isFile: this.isFile }))
    else if (this.folder(path, (mode & 0o777) | 0o700) === undefined) this.present.push(destination)
  }

  *commit(): Steps<void> {
    for (const folder of this.present) fs.mkdirSync(folder, { recursive: true })
    for (const [from, to] of this.moves) if (yield* move(from, to)) this.renamed.add(from)
  }

  discard(): void {
    for (const [from] of this.moves) if (!this.renamed.has(from)) removeQuietly(from)
  }

  /** Once the entry is restored. */
  private readonly isFile = (absolute: string, depth = 0): boolean => {
    this.byPath ??= new Map(this.listed.map((file) => [Paths.child(this.root, file.path), file]))
    const file = this.byPath.get(absolute)
    if (file?.kind !== "link") return file ? file.kind === "file" : Links.isFile(absolute)
    return depth < MAX_LINKS && this.isFile(Paths.resolve(Paths.parent(absolute), file.content), depth + 1)
  }

  private folder(path: string, mode = 0o777): string | undefined {
    if (this.folders.has(path)) return this.folders.get(path)
    const exists = this.folder(Paths.parent(path)) === undefined && isFolder(Paths.child(this.root, path))
    const staged = exists ? undefined : this.place(path, (where) => (fs.mkdirSync(where, { mode }), where))
    this.folders.set(path, staged)
    return staged
  }

  private place<A>(path: string, create: (staged: string) => A): A {
    const parent = this.folder(Paths.parent(path))
    if (parent !== undefined) return create(`${parent}/${Paths.name(path)}`)
    const attempt = (folder: string): A => {
      const staged = `${folder}/${uniqueName()}`
      const created = create(staged)
      this.moves.push([staged, Paths.child(this.root, path)])
      return created
    }
    const elsewhere = (): A => attempt(process.getBuiltinModule("node:os").tmpdir())
    if (this.aside) return elsewhere()
    try {
      return this.layout.within(this.layout.temporaries, () => attempt(this.layout.temporaries))
    } catch {
      // A store that is read-only or full can still serve a hit.
      return elsewhere()
    }
  }
}
