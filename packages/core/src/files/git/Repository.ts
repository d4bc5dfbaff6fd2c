/** What a git checkout says about its files, read from `.git` without running git. */
import { type FilesService, type FileStat, kindOf } from "../../services/Files.js"
import * as Paths from "../../text/Paths.js"
import { stampOf } from "../StatIndex.js"
import { GitIndex } from "./GitIndex.js"

type Env = Readonly<Record<string, string>>

/** As git reads its text files: UTF-8, after a byte-order mark if there is one. */
export const readText = (files: FilesService, path: string): string | undefined => {
  try {
    const bytes = files.read(path)
    return bytes && new TextDecoder().decode(bytes)
  } catch {
    // Git too passes over a file of rules that it cannot read.
    return undefined
  }
}

export class Repository {
  /** The index's folder, and the folder that linked work trees share. */
  private readonly own: string
  private readonly common: string
  private loaded: { readonly stat: FileStat | undefined; readonly indexes: ReadonlyArray<GitIndex> } | undefined
  private checked = false

  /** `top` is the folder that holds `.git`. */
  constructor(
    private readonly files: FilesService,
    readonly top: string,
    private readonly env: () => Env,
  ) {
    const marker = Paths.child(top, ".git")
    const stat = files.statTarget(marker)
    const pointer =
      stat && kindOf(stat) === "file" ? /^gitdir: (.+)/.exec(readText(files, marker) ?? "")?.[1] : undefined
    this.own = pointer === undefined ? marker : Paths.resolve(top, pointer.trim())
    this.common = Paths.resolve(this.own, readText(files, `${this.own}/commondir`)?.trim() ?? "")
  }

  /** The texts of the rules that hold beside the `.gitignore` files, weakest first. */
  excludes(): Array<string> {
    const { HOME = "", USERPROFILE = HOME, XDG_CONFIG_HOME, GIT_CONFIG_GLOBAL } = this.env()
    const home = HOME || USERPROFILE
    const folder = `${XDG_CONFIG_HOME || `${home}/.config`}/git`
    const configs = [
      ...(GIT_CONFIG_GLOBAL ? [GIT_CONFIG_GLOBAL] : [`${folder}/config`, `${home}/.gitconfig`]),
      `${this.common}/config`,
    ]
    const settings = configs.flatMap((path) => [
      ...(readText(this.files, path) ?? "").matchAll(/^\s*excludesfile\s*=\s*"?([^"#;\n]*)/gim),
    ])
    const global =
      settings
        .at(-1)?.[1]
        ?.trim()
        .replace(/^~(?=\/)/, () => home) ?? `${folder}/ignore`
    return [Paths.resolve(this.top, global), `${this.common}/info/exclude`].flatMap(
      (path) => readText(this.files, path) ?? [],
    )
  }

  /** Something may have changed the index. */
  recheck(): void {
    this.checked = false
  }

  /** Changes whenever the index does: git replaces the file, and never writes into it. */
  stamp(): string {
    // What is remembered under this stamp must not come from an earlier index.
    this.recheck()
    return stampOf(this.files.statTarget(`${this.own}/index`))
  }

  /** Whether the path is tracked, or anything below it. */
  tracks(absolute: string): boolean {
    const path = Paths.relative(this.top, absolute)
    return this.indexes().some((index) => index.tracks(path))
  }

  private indexes(): ReadonlyArray<GitIndex> {
    if (this.checked && this.loaded !== undefined) return this.loaded.indexes
    const stat = this.files.statTarget(`${this.own}/index`)
    const known = this.loaded?.stat
    if (
      this.loaded === undefined ||
      stat?.ino !== known?.ino ||
      stat?.ctimeMs !== known?.ctimeMs ||
      stat?.size !== known?.size
    ) {
      const index = this.read("index")
      // Both halves of a split index count, so a path stays tracked until git joins them.
      const shared = index?.shared === undefined ? undefined : this.read(index.shared)
      this.loaded = { stat, indexes: [index, shared].filter((each) => each !== undefined) }
    }
    this.checked = true
    return this.loaded.indexes
  }

  private read(name: string): GitIndex | undefined {
    const path = `${this.own}/${name}`
    const bytes = this.files.read(path)
    const wide = /^\s*objectformat\s*=\s*sha256/im.test(readText(this.files, `${this.common}/config`) ?? "")
    try {
      return bytes && new GitIndex(bytes, wide ? 32 : 20)
    } catch (thrown) {
      throw new Error(`git's index ${path} cannot be read`, { cause: thrown })
    }
  }
}
