/**
 * The rules of one `.gitignore`, asked about one name at a time as a walk descends. The `ignore` package also judges a
 * path's folders by the same file, which is wrong where a deeper file has re-included one.
 */
import { encode } from "../../text/Text.js"

interface Rule {
  readonly negated: boolean
  readonly foldersOnly: boolean
  /** It has a slash, so it is held to the whole path and not to the name. */
  readonly anchored: boolean
  readonly expression: RegExp
}

const CLASSES: Readonly<Record<string, string>> = {
  alnum: "a-zA-Z0-9",
  alpha: "a-zA-Z",
  blank: " \\t",
  cntrl: "\\x00-\\x1f\\x7f",
  digit: "0-9",
  graph: "!-~",
  lower: "a-z",
  print: " -~",
  punct: "!-/:-@\\[-`{-~",
  space: "\\s",
  upper: "A-Z",
  xdigit: "0-9a-fA-F",
}

const TOKEN = /\\[^]|(?<=^|\/)\*{2,}(?:\/|$)|\*+|\[[!^]?\]?(?:\[:\w+:\]|\\[^]|[^\]])*\]|[^]/g
const NEVER = "(?!)"

/** One character for each byte of UTF-8. */
const toBytes = (text: string): string =>
  text.replace(/[\u0080-\uffff]+/g, (run) => Array.from(encode(run), (byte) => String.fromCharCode(byte)).join(""))

const literal = (character: string): string => character.replace(/[\\^$.*+?()[\]{}|/-]/, "\\$&")

const bracket = (token: string): string => {
  const negated = token[1] === "!" || token[1] === "^"
  const members = token
    .slice(negated ? 2 : 1, -1)
    .replace(/\[:(\w+):\]|\\([^])|[[\]^]/g, (match, name?: string, escaped?: string) =>
      name ? (CLASSES[name] ?? "") : literal(escaped ?? match),
    )
  return members === "" ? NEVER : `(?!/)[${negated ? "^" : ""}${members}]`
}

const translate = (token: string): string => {
  if (token[0] === "\\") return token.length === 1 ? NEVER : literal(token[1]!)
  if (token[0] === "[") return token.length === 1 ? NEVER : bracket(token)
  if (token[0] === "*") return token.endsWith("/") ? "(?:.*/)?" : "[^/]*"
  return token === "?" ? "[^/]" : literal(token)
}

const toRule = (line: string): Rule | undefined => {
  const trimmed = line.replace(/(?<!\\) +$/, "")
  if (trimmed === "" || trimmed.startsWith("#")) return undefined
  const negated = trimmed.startsWith("!")
  const foldersOnly = trimmed.endsWith("/")
  const pattern = trimmed.slice(negated ? 1 : 0, foldersOnly ? -1 : undefined)
  const anchored = pattern.includes("/")
  const body = pattern.replace(/^\//, "")
  const everythingBelow = anchored && /(?:^|\/)\*{2,}$/.test(body)
  const source =
    (everythingBelow ? body.replace(/\*+$/, "") : body).replace(TOKEN, translate) + (everythingBelow ? ".+" : "")
  try {
    return { negated, foldersOnly, anchored, expression: new RegExp(`^${source}$`, "s") }
  } catch {
    // A range that runs backwards. Ignoring less can only cost a hit.
    return undefined
  }
}

const anyOf = (rules: ReadonlyArray<Rule>): RegExp | undefined =>
  rules.length === 0
    ? undefined
    : new RegExp(`^(?:${rules.map((rule) => rule.expression.source.slice(1, -1)).join("|")})$`, "s")

export class Ignore {
  /** Last first, since the last that matches decides. */
  private readonly rules: ReadonlyArray<Rule>
  /** To git, `?` and brackets match one byte, not one character. */
  private readonly bytewise: boolean
  private readonly anyName: RegExp | undefined
  private readonly anyPath: RegExp | undefined

  constructor(text: string) {
    this.bytewise = /[?[]/.test(text)
    this.rules = (this.bytewise ? toBytes(text) : text)
      .split(/\r?\n/)
      .flatMap((line) => toRule(line) ?? [])
      .reverse()
    this.anyName = anyOf(this.rules.filter((rule) => !rule.anchored))
    this.anyPath = anyOf(this.rules.filter((rule) => rule.anchored))
  }

  /** Whether it is ignored or re-included; nothing if no rule speaks of it. The path starts at `from`, below this file's folder. */
  verdict(absolute: string, from: number, ownName: string, isFolder: boolean): boolean | undefined {
    const name = this.bytewise ? toBytes(ownName) : ownName
    const path = this.anyPath === undefined ? "" : this.bytewise ? toBytes(absolute.slice(from)) : absolute.slice(from)
    if (this.anyName?.test(name) !== true && this.anyPath?.test(path) !== true) return undefined
    const rule = this.rules.find(
      (rule) => (isFolder || !rule.foldersOnly) && rule.expression.test(rule.anchored ? path : name),
    )
    return rule && !rule.negated
  }
}
