/** Finds the lines of a `.gitattributes` that may bear on how git writes a file's bytes. */
import { patternOf } from "./Glob.js"
import { foldCase } from "./Reading.js"

export interface AttributeRule {
  /** It sets a filter, `ident` or an encoding. The others can change line ends at most. */
  readonly rewrites: boolean
  /**
   * Takes the bytes of a path from the folder of the rule's file. Git may have had either setting of `core.ignoreCase`,
   * so this gives 1 for a match with case, 2 for one without, and their sum for both.
   */
  readonly match: (path: string) => number
}

const LINE = /^[ \t\r]*(?:"((?:[^"\\]|\\[^])*)"|([^ \t\r#][^ \t\r]*))([^]*)/
const REWRITES = /[ \t\r](?:filter|ident|working-tree-encoding)(?![\w.-])/
/** Attributes that are known to convert nothing. Any other may be a macro. */
const HARMLESS =
  /[ \t\r][-!]?(?:diff|merge|whitespace|export-ignore|export-subst|linguist-[\w-]+)(?:=[^ \t\r]*)?(?![\w.-])/g
const ESCAPES: Readonly<Record<string, string>> = { a: "\x07", b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v" }

const unquote = (text: string): string =>
  text.replace(/\\([0-3][0-7]{2}|[^])/g, (_, code: string) =>
    code.length === 3 ? String.fromCharCode(parseInt(code, 8)) : (ESCAPES[code] ?? code),
  )

export const parseAttributes = (bytes: string): Array<AttributeRule> =>
  bytes.split("\n").flatMap((line): Array<AttributeRule> => {
    const [, quoted, plain, rest = ""] = LINE.exec(line.split("\0", 1)[0]!) ?? []
    const text = quoted === undefined ? plain : unquote(quoted)
    const attributes = ` ${rest}`
    if (text === undefined || attributes.replace(HARMLESS, "").trim() === "") return []
    const rewrites = REWRITES.test(attributes)
    // Macros are not expanded, so one that rewrites is taken to apply everywhere.
    if (text.startsWith("[attr]")) return rewrites ? [{ rewrites, match: () => 3 }] : []
    if (text === "*") return [{ rewrites, match: () => 3 }]
    const { anchored, foldersOnly, source } = patternOf(text, false)
    const exact = new RegExp(`^${source}$`)
    const folded = new RegExp(`^${patternOf(text, true).source}$`)
    const match = (path: string): number => {
      const subject = anchored ? path : path.slice(path.lastIndexOf("/") + 1)
      return (exact.test(subject) ? 1 : 0) + (folded.test(foldCase(subject)) ? 2 : 0)
    }
    return foldersOnly ? [] : [{ rewrites, match }]
  })
