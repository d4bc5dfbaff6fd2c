/**
 * The rules of one `.gitignore`, asked about one name at a time as a walk descends. The `ignore` package also judges a
 * path's folders by the same file, which is wrong where a deeper file has re-included one.
 */
import { type Pattern, patternOf } from "./Glob.js"
import { foldCase, toBytes } from "./Reading.js"

interface Rule extends Pattern {
  readonly negated: boolean
  expression?: RegExp
}

/** Rules that are first tried all at once, since most names match none. */
interface Batch {
  readonly rules: ReadonlyArray<Rule>
  readonly anyName: RegExp | undefined
  readonly anyPath: RegExp | undefined
}

/** A regular expression may be only so large. */
const BATCH_RULES = 200

/** Git ends a line at a NUL, so it makes next to nothing of UTF-16. Trailing spaces go, but for an escaped one. */
const trim = (line: string): string => {
  const text = line.replace(/\r$/, "").split("\0", 1)[0]!
  let end = 0
  for (let at = 0; at < text.length; at++) if (text[at] !== " ") end = (text[at] === "\\" ? ++at : at) + 1
  return text.slice(0, end)
}

const anyOf = (rules: ReadonlyArray<Rule>): RegExp | undefined =>
  rules.length === 0 ? undefined : new RegExp(`^(?:${rules.map((rule) => rule.source).join("|")})$`)

export class Ignore {
  /** Last first, since the last rule that matches decides. */
  private readonly batches: Array<Batch> = []
  private readonly hasPaths: boolean

  constructor(
    bytes: string,
    private readonly ignoreCase: boolean,
  ) {
    const all = bytes
      .split("\n")
      .map(trim)
      .filter((line) => line !== "" && !line.startsWith("#"))
      .map((line): Rule => ({ negated: line.startsWith("!"), ...patternOf(line.replace(/^!/, ""), ignoreCase) }))
      .reverse()
    this.hasPaths = all.some((rule) => rule.anchored)
    for (let at = 0; at < all.length; at += BATCH_RULES) {
      const rules = all.slice(at, at + BATCH_RULES)
      const anyName = anyOf(rules.filter((rule) => !rule.anchored))
      this.batches.push({ rules, anyName, anyPath: anyOf(rules.filter((rule) => rule.anchored)) })
    }
  }

  /** Whether it is ignored or re-included; nothing if no rule speaks of it. The path starts at `from`, below this file's folder. */
  verdict(absolute: string, from: number, ownName: string, isFolder: boolean): boolean | undefined {
    const name = this.spell(ownName)
    const path = this.hasPaths ? this.spell(absolute.slice(from)) : ""
    for (const { rules, anyName, anyPath } of this.batches) {
      if (anyName?.test(name) !== true && anyPath?.test(path) !== true) continue
      for (const rule of rules) {
        if (rule.foldersOnly && !isFolder) continue
        if ((rule.expression ??= anyOf([rule])!).test(rule.anchored ? path : name)) return !rule.negated
      }
    }
    return undefined
  }

  private spell(text: string): string {
    return this.ignoreCase ? foldCase(toBytes(text)) : toBytes(text)
  }
}
