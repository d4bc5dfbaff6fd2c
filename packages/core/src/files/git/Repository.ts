/** What a git checkout says about its files, read from `.git` without running git. */
import type { FilesService, FileStat } from "../../services/Files.js"
import * as Paths from "../../text/Paths.js"
import { stampOf } from "../StatIndex.js"
import { type Config, readConfig } from "./Config.js"
import { GitIndex } from "./GitIndex.js"
import { IndexDigests } from "./IndexDigests.js"
import type { Location } from "./Location.js"
import { type Env, readBytes, toBytes } from "./Reading.js"

interface Loaded {
  readonly stat: FileStat | undefined
  /** Two, if the index is split. */
  readonly parts: ReadonlyArray<GitIndex>
  digests?: IndexDigests
}

export class Repository {
  readonly config: Config
  /** The rules that hold beside the `.gitignore` files, weakest first. */
  readonly excludes: ReadonlyArray<string>
  private loaded: Loaded | undefined
  private checked = false

  constructor(
    private readonly files: FilesService,
    readonly location: Location,
    env: Env,
  ) {
    this.config = readConfig(files, location, env)
    this.excludes = this.config.excludeFiles.flatMap((path) => readBytes(files, path) ?? [])
  }

  /** Something may have changed the index. */
  recheck(): void {
    this.checked = false
  }

  /** Changes whenever the answers of `tracks` may: git replaces its index, and never writes into it. */
  stamp(): string {
    // What is remembered under this stamp must not come from an earlier index.
    this.recheck()
    const { ignoreCase, precomposeUnicode } = this.config
    return `${stampOf(this.files.statTarget(this.location.index))} ${ignoreCase} ${precomposeUnicode}`
  }

  /** Whether the path is tracked, or anything below it. */
  tracks(absolute: string): boolean {
    const { ignoreCase, precomposeUnicode } = this.config
    const path = Paths.relative(this.location.top, absolute)
    const has = (name: string): boolean => this.load().parts.some((part) => part.tracks(toBytes(name), ignoreCase))
    return has(path) || (precomposeUnicode && path.normalize() !== path && has(path.normalize()))
  }

  /** Whether files below this folder are tracked, which those of a submodule are not. */
  tracksInside(folder: string): boolean {
    const path = toBytes(Paths.relative(this.location.top, folder))
    return this.tracks(folder) && this.load().parts.every((part) => part.find(path) < 0)
  }

  /** Whether the index has the file as an executable one. */
  isExecutable(absolute: string): boolean {
    const path = toBytes(Paths.relative(this.location.top, absolute))
    for (const part of this.load().parts) {
      const entry = part.find(path)
      if (entry >= 0) return part.isExecutable(entry)
    }
    return false
  }

  digestFromIndex(absolute: string, stat: FileStat): string | undefined {
    const loaded = this.load()
    const [index, shared] = loaded.parts
    if (index === undefined || shared !== undefined || loaded.stat === undefined) return undefined
    loaded.digests ??= new IndexDigests(this.files, this.location, this.config, index, loaded.stat)
    return loaded.digests.get(absolute, stat)
  }

  private load(): Loaded {
    if (this.checked && this.loaded !== undefined) return this.loaded
    const { index: path, own } = this.location
    const stat = this.files.statTarget(path)
    if (this.loaded === undefined || stampOf(stat) !== stampOf(this.loaded.stat)) {
      const index = this.read(path)
      const shared = index?.shared && this.read(`${own}/${index.shared.name}`, index.shared.deleted)
      if (index?.shared && !shared) throw new Error(`git's index ${path} lacks its other part, ${index.shared.name}`)
      this.loaded = { stat, parts: [index, shared].filter((each) => each !== undefined) }
    }
    this.checked = true
    return this.loaded
  }

  private read(path: string, deleted?: ReadonlySet<number>): GitIndex | undefined {
    const bytes = this.files.read(path)
    try {
      return bytes && new GitIndex(bytes, this.config.hashBytes, deleted)
    } catch (thrown) {
      throw new Error(`git's index ${path} cannot be read`, { cause: thrown })
    }
  }
}
