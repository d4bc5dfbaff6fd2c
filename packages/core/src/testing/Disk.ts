/** A POSIX file tree in memory, with links, modes, inodes and times. It throws the errors that the system would. */
import { type FileStat, MODE_FILE, MODE_FOLDER, MODE_LINK } from "../services/Files.js"
import { encode } from "../text/Text.js"

type Content =
  | { readonly kind: "file"; bytes: Uint8Array }
  | { readonly kind: "folder"; readonly children: Map<string, Inode> }
  | { readonly kind: "link"; readonly target: string }

type Inode = Content & { readonly ino: number; mode: number; mtimeMs: number; ctimeMs: number }
type Folder = Extract<Inode, { kind: "folder" }>

interface Location {
  readonly folder: Folder
  readonly name: string
  readonly inode: Inode | undefined
}

const KINDS = { file: MODE_FILE, folder: MODE_FOLDER, link: MODE_LINK }
const MAX_LINKS = 40

const fsError = (code: string, path: string): Error => Object.assign(new Error(`${code}: ${path}`), { code })

const partsOf = (path: string): Array<string> => path.split("/").filter((part) => part !== "" && part !== ".")

/** APFS takes names that differ only in letter case, or in how accents are composed, for one. HFS+ also decomposes them. */
export type FileNames = "exact" | "apfs" | "hfs+"

export class Disk {
  /** Told of each path that is about to change. */
  readonly listeners = new Set<(path: string) => void>()
  private time = 0
  private inodes = 0
  private readonly root: Folder = this.create({ kind: "folder", children: new Map() }, 0o755)

  constructor(private readonly names: FileNames = "exact") {}

  /** The system's time, made to move on at every call, so that no two changes share a stamp. */
  now(): number {
    return (this.time = Math.max(Date.now(), this.time + 0.001))
  }

  stat(path: string, follow: boolean): FileStat | undefined {
    const inode = this.find(path, follow)?.inode
    if (inode === undefined) return undefined
    const { kind, ino, mtimeMs, ctimeMs } = inode
    const size = kind === "file" ? inode.bytes.length : kind === "link" ? encode(inode.target).length : 0
    return { mode: KINDS[kind] | inode.mode, size, mtimeMs, ctimeMs, ino, dev: 1 }
  }

  list(path: string): Array<string> | undefined {
    const inode = this.find(path, true)?.inode
    return inode?.kind === "folder" ? [...inode.children.keys()] : undefined
  }

  read(path: string): Uint8Array | undefined {
    const inode = this.find(path, true)?.inode
    if (inode !== undefined && inode.kind !== "file") throw fsError("EISDIR", path)
    return inode?.bytes.slice()
  }

  readLink(path: string): string {
    const inode = this.find(path, false)?.inode
    if (inode?.kind !== "link") throw fsError(inode === undefined ? "ENOENT" : "EINVAL", path)
    return inode.target
  }

  /** Writes in place and through links, as a program does. Like all that create, it makes the folders above. */
  write(path: string, content: Uint8Array): void {
    const location = this.locate(path, true)
    const bytes = Uint8Array.from(content)
    if (location.inode === undefined) return this.attach(location, this.create({ kind: "file", bytes }, 0o644))
    if (location.inode.kind !== "file") throw fsError("EISDIR", path)
    location.inode.bytes = bytes
    this.touch(location.inode)
  }

  /** Puts a new file or link in the place of whatever file or link is there, as a rename does. */
  replace(path: string, content: Exclude<Content, { kind: "folder" }>, mode: number): void {
    const location = this.locate(path, false)
    if (location.inode?.kind === "folder") throw fsError("EISDIR", path)
    this.attach(location, this.create(content, mode))
  }

  makeFolder(path: string, mode = 0o755): void {
    const location = this.locate(path, true)
    if (location.inode === undefined) this.attach(location, this.create({ kind: "folder", children: new Map() }, mode))
    else if (location.inode.kind !== "folder") throw fsError("EEXIST", path)
  }

  chmod(path: string, mode: number): void {
    const inode = this.find(path, true)?.inode
    if (inode === undefined) throw fsError("ENOENT", path)
    this.announce(path)
    inode.mode = mode & 0o7777
    inode.ctimeMs = this.now()
  }

  setModified(path: string, mtimeMs: number): void {
    const inode = this.find(path, true)?.inode
    if (inode === undefined) throw fsError("ENOENT", path)
    Object.assign(inode, { mtimeMs, ctimeMs: this.now() })
  }

  move(from: string, to: string): void {
    const inode = this.find(from, false)?.inode
    if (inode === undefined) throw fsError("ENOENT", from)
    const target = this.locate(to, false)
    this.remove(from, true)
    inode.ctimeMs = this.now()
    this.attach(target, inode)
  }

  remove(path: string, recursive: boolean): void {
    const location = this.find(path, false)
    if (location?.inode === undefined) return
    if (!recursive && location.inode.kind === "folder" && location.inode.children.size > 0)
      throw fsError("ENOTEMPTY", path)
    this.announce(path)
    location.folder.children.delete(location.name)
    this.touch(location.folder)
  }

  private create<C extends Content>(content: C, mode: number): C & Omit<Folder, "kind" | "children"> {
    const now = this.now()
    return { ...content, ino: ++this.inodes, mode, mtimeMs: now, ctimeMs: now }
  }

  private announce(path: string): void {
    for (const listener of this.listeners) listener(path)
  }

  private touch(inode: Inode): void {
    inode.mtimeMs = inode.ctimeMs = this.now()
  }

  private attach({ folder, name }: Location, inode: Inode): void {
    folder.children.set(name, inode)
    this.touch(folder)
  }

  private locate(path: string, follow: boolean): Location {
    const location = this.find(path, follow, true)
    if (location === undefined) throw fsError("ENOTDIR", path)
    this.announce(path)
    return location
  }

  /** The name under which the folder lists this one, or would. */
  private spelling({ children }: Folder, name: string): string {
    if (this.names === "exact") return name
    const fold = (text: string): string => text.normalize("NFD").toLowerCase()
    const listed = [...children.keys()].find((each) => fold(each) === fold(name))
    return listed ?? (this.names === "hfs+" ? name.normalize("NFD") : name)
  }

  /** Gives nothing if a folder on the way is missing or is a file. */
  private find(path: string, follow: boolean, makeFolders = false): Location | undefined {
    const rest = partsOf(path)
    const above: Array<Location & { readonly inode: Folder }> = []
    let links = 0
    for (let name = rest.shift(); name !== undefined; name = rest.shift()) {
      if (name === "..") {
        above.pop()
        continue
      }
      const folder = above.at(-1)?.inode ?? this.root
      name = this.spelling(folder, name)
      let inode = folder.children.get(name)
      if (inode?.kind === "link" && (follow || rest.length > 0)) {
        if (++links > MAX_LINKS) throw fsError("ELOOP", path)
        if (inode.target.startsWith("/")) above.length = 0
        rest.unshift(...partsOf(inode.target))
        continue
      }
      if (rest.length === 0) return { folder, name, inode }
      if (inode === undefined && makeFolders) {
        inode = this.create({ kind: "folder", children: new Map() }, 0o755)
        this.attach({ folder, name, inode }, inode)
      }
      if (inode?.kind !== "folder") return undefined
      above.push({ folder, name, inode })
    }
    return above.at(-1) ?? { folder: this.root, name: "", inode: this.root }
  }
}
