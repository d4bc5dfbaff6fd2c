/**
 * Takes a file's digest from git's index where that is the digest of the bytes on disk.
 *
 * An equal stat does not show that. Git may have converted the file on its way in, or on its way out under rules that
 * are gone, and the index keeps no trace of either. So a file counts only if the checkout that wrote this index also
 * wrote the file: git creates the new index, as a lock, before it writes the first file, and fills it after the last.
 * What that checkout converted follows from the attributes, and from settings that may have been on its command line.
 * So of the files to which the same lines of attributes apply, one text is read to see whether its line ends changed.
 */
import { type FilesService, type FileStat, kindOf } from "../../services/Files.js"
import * as Paths from "../../text/Paths.js"
import { stampOf } from "../StatIndex.js"
import { type AttributeRule, parseAttributes } from "./Attributes.js"
import type { Config } from "./Config.js"
import type { GitIndex } from "./GitIndex.js"
import type { Location } from "./Location.js"
import { readBytes, toBytes } from "./Reading.js"

interface Rule extends AttributeRule {
  readonly id: number
  /** Where, in a path from the top, the part below the rule's folder starts. */
  readonly from: number
}

/** Nothing stands for rules that may not be those of the checkout. */
type Rules = ReadonlyArray<Rule> | undefined

const MAX_SAMPLE_BYTES = 256 << 10
const MAX_SAMPLES = 32

/** Whether git would have turned its line ends into CRLF, had it done so for any file of the same attributes. */
const isPlainText = (bytes: Uint8Array): boolean =>
  bytes.includes(0x0a) && bytes.every((byte) => (byte >= 0x20 ? byte !== 0x7f : byte === 0x0a || byte === 0x09))

export class IndexDigests {
  /** When the checkout began, or Infinity if this index gives no digests. */
  private readonly began: number
  private readonly prefix: number
  private readonly rules = new Map<string, Rules>()
  /** By the rules that match: whether the files are as their blobs, or how many samples have not told. */
  private readonly verdicts = new Map<string, boolean | number>()
  private last: { readonly folder: string; readonly rules: Rules } | undefined
  private count = 0

  constructor(
    private readonly files: FilesService,
    private readonly location: Location,
    private readonly config: Config,
    private readonly index: GitIndex,
    private readonly written: FileStat,
  ) {
    const created = config.hashBytes === 20 && index.matchesTree ? files.createdAt?.(location.index) : undefined
    const same = created !== undefined && stampOf(files.statTarget(location.index)) === stampOf(written)
    // `git commit -a` also holds the lock while files may be saved, and then reads them.
    const committed = files.statTarget(`${location.own}/COMMIT_EDITMSG`)?.mtimeMs ?? 0
    this.began = same && committed < created ? created : Infinity
    this.prefix = Paths.child(location.top, "_").length - 1
  }

  get(absolute: string, stat: FileStat): string | undefined {
    // A file as new as the index may have changed again within that tick. Git gives such an entry the size 0.
    const { mtimeMs, ctimeMs, size } = stat
    if (mtimeMs <= this.began || Math.max(mtimeMs, ctimeMs) >= this.written.mtimeMs || size === 0) return undefined
    const relative = absolute.slice(this.prefix)
    const bytes = toBytes(relative)
    const entry = this.index.find(bytes)
    if (entry < 0 || !this.index.describes(entry, stat)) return undefined
    const folder = relative.slice(0, Math.max(0, relative.lastIndexOf("/")))
    if (folder !== this.last?.folder) this.last = { folder, rules: this.rulesIn(folder) }
    const { rules } = this.last
    if (rules === undefined) return undefined
    let group = ""
    for (const { match, from, rewrites, id } of rules) {
      const how = match(bytes.slice(from))
      if (how === 0) continue
      if (rewrites) return undefined
      group += `${id * 4 + how} `
    }
    const digest = this.index.digestOf(entry)
    const verdict = this.verdicts.get(group) ?? 0
    if (typeof verdict === "boolean") return verdict ? digest : undefined
    const sample = size <= MAX_SAMPLE_BYTES && verdict < MAX_SAMPLES ? this.files.read(absolute) : undefined
    if (sample === undefined) return undefined
    const equal = this.files.digestOf(sample) === digest
    this.verdicts.set(group, equal && (isPlainText(sample) || verdict + 1))
    return equal ? digest : undefined
  }

  /** `folder` is relative to the top. */
  private rulesIn(folder: string): Rules {
    const known = this.rules.get(folder)
    if (known !== undefined || this.rules.has(folder)) return known
    const outer = folder === "" ? this.rulesOutside() : this.rulesIn(Paths.parent(folder))
    const own = outer && this.ownRules(folder)
    const rules = outer && own && (own.length === 0 ? outer : [...outer, ...own])
    this.rules.set(folder, rules)
    return rules
  }

  private rulesOutside(): Rules {
    const rules: Array<Rule> = []
    for (const path of this.config.attributeFiles ?? []) {
      const stat = this.files.statTarget(path)
      if (stat !== undefined && stat.ctimeMs > this.began) return undefined
      rules.push(...this.parse(readBytes(this.files, path, stat ?? null), 0))
    }
    return this.config.attributeFiles && rules
  }

  /** A checkout takes attributes from the index or from the disk, so the two must agree. */
  private ownRules(folder: string): Rules {
    const { files, index } = this
    const relative = Paths.child(folder, ".gitattributes")
    const path = Paths.child(this.location.top, relative)
    const stat = files.stat(path)
    const entry = index.find(toBytes(relative))
    if (stat === undefined) return entry < 0 ? [] : undefined
    if (entry < 0 || kindOf(stat) !== "file" || stat.ctimeMs > this.written.mtimeMs) return undefined
    const text = readBytes(files, path, stat)
    // Versions of git differ on a byte-order mark in the index.
    if (text?.length !== stat.size || files.digestOf(files.read(path) ?? "") !== index.digestOf(entry)) return undefined
    return this.parse(text, folder === "" ? 0 : toBytes(folder).length + 1)
  }

  private parse(bytes: string | undefined, from: number): Array<Rule> {
    return parseAttributes(bytes ?? "").map((rule) => ({ ...rule, from, id: this.count++ }))
  }
}
