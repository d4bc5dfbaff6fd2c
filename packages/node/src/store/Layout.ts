/** Where things are in a store's folder, and how a file comes to be there whole or not at all. */
import { type Owner, StoreError } from "@gantry/core/services/Store.js"
import { codeOf, messageOf } from "@gantry/core/text/Text.js"
import * as fs from "node:fs"
import { sha256 } from "../files/Bytes.js"
import { rename } from "../files/Rename.js"

export const ENTRY_SUFFIX = ".entry"

export const toStoreError = (thrown: unknown): StoreError =>
  thrown instanceof StoreError
    ? thrown
    : new StoreError({ reason: "system", message: messageOf(thrown), code: codeOf(thrown) })

export const damaged = (what: string): StoreError =>
  new StoreError({ reason: "damaged", message: `${what} is damaged` })

const sanitize = (name: string): string => name.replace(/[^\w.-]/g, "_").slice(0, 80)

const processTag = `${process.pid}-${Math.random().toString(36).slice(2, 10)}`
let temporaries = 0

/** Unique across processes. It starts with the process id, which tells a sweep whose it is. */
export const uniqueName = (): string => `${processTag}-${temporaries++}`

export const removeQuietly = (path: string): void => {
  try {
    fs.rmSync(path, { recursive: true, force: true })
  } catch {
    // A later sweep of the store takes what is left.
  }
}

export class Layout {
  /** The folder of this version of the format. */
  readonly root: string
  readonly tasks: string
  /** Records are JSON, and formatters and linters pass over a folder of this name, though not over a nested .gitignore. */
  readonly records: string
  readonly memos: string
  readonly locks: string
  readonly temporaries: string
  private readonly names = new WeakMap<Owner, string>()
  private prepared = false

  constructor(directory: string) {
    this.root = `${directory}/v1`
    this.tasks = `${this.root}/tasks`
    this.records = `${this.root}/node_modules`
    this.memos = `${this.root}/memos`
    this.locks = `${this.root}/locks`
    this.temporaries = `${this.root}/tmp`
  }

  /** The hash keeps apart names that sanitise alike, or that differ only in letter case. */
  nameOf(owner: Owner): string {
    let name = this.names.get(owner)
    if (name === undefined) {
      name = `${sanitize(owner.name)}-${sanitize(owner.mode)}-${sha256(`${owner.name}\0${owner.mode}\0${owner.cwd}`).slice(0, 12)}`
      this.names.set(owner, name)
    }
    return name
  }

  folderOf(owner: Owner): string {
    return `${this.tasks}/${this.nameOf(owner)}`
  }

  /** Version 1 of the store may also hold it beside the task's entries, in `tasks`. */
  recordOf(owner: Owner, below = this.records): string {
    return `${below}/${this.nameOf(owner)}/${sanitize(owner.name)}-${sanitize(owner.mode)}.json`
  }

  entryOf(owner: Owner, key: string): string {
    return `${this.folderOf(owner)}/${key}${ENTRY_SUFFIX}`
  }

  /** Runs something that creates a file in `folder`, which is made first if need be: another process may clean at any time. */
  within<A>(folder: string, create: () => A): A {
    if (!this.prepared) this.prepare()
    for (let attempt = 0; ; attempt++) {
      try {
        return create()
      } catch (thrown) {
        if (codeOf(thrown) !== "ENOENT" || attempt === 3) throw thrown
        if (fs.mkdirSync(folder, { recursive: true }) !== folder) this.prepare()
      }
    }
  }

  /** A new file that nothing reads until it is published. */
  createTemporary(): { readonly path: string; readonly fd: number } {
    const path = `${this.temporaries}/${uniqueName()}`
    return { path, fd: this.within(this.temporaries, () => fs.openSync(path, "wx+")) }
  }

  publish(temporary: string, target: string): void {
    this.within(target.slice(0, target.lastIndexOf("/")), () => rename(temporary, target))
  }

  writeAtomically(target: string, ...parts: ReadonlyArray<string | Uint8Array>): void {
    const { path, fd } = this.createTemporary()
    try {
      try {
        for (const part of parts) fs.writeFileSync(fd, part)
      } finally {
        fs.closeSync(fd)
      }
      this.publish(path, target)
    } catch (thrown) {
      removeQuietly(path)
      throw thrown
    }
  }

  private prepare(): void {
    fs.mkdirSync(this.temporaries, { recursive: true })
    const ignore = `${this.root}/.gitignore`
    if (fs.statSync(ignore, { throwIfNoEntry: false })?.size !== 2) fs.writeFileSync(ignore, "*\n")
    this.prepared = true
  }
}
