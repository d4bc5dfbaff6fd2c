/** Translates git's globs into regular expressions over bytes. To ignore case, give those a text in lower case. */
import { foldCase } from "./Reading.js"

const CLASSES: ReadonlyMap<string, RegExp> = new Map([
  ["alnum", /[a-zA-Z0-9]/],
  ["alpha", /[a-zA-Z]/],
  ["blank", /[ \t]/],
  ["cntrl", /[^ -~\x80-\xff]/],
  ["digit", /[0-9]/],
  ["graph", /[!-~]/],
  ["lower", /[a-z]/],
  ["print", /[ -~]/],
  ["punct", /[!-/:-@[-`{-~]/],
  ["space", /[ \t\n\r]/],
  ["upper", /[A-Z]/],
  ["xdigit", /[0-9a-fA-F]/],
])

const MEMBER = String.raw`\[:[^\]]*:\]|(\\[^]|[^\\])(?:-(\\[^]|[^\]\\]))?`
const NEVER = "(?!)"
const STAR = "[^/]*"
const FOLDERS = "(?:[^]*/)?"
const ANYTHING = "[^]*"

const literal = (byte: string): string =>
  /\w/.test(byte) ? byte : `\\x${byte.charCodeAt(0).toString(16).padStart(2, "0")}`

/** The expression for the brackets that open at `start`, and where they end. Nothing if they are malformed. */
const brackets = (glob: string, start: number, ignoreCase: boolean): readonly [string, number] | undefined => {
  const negated = glob[start + 1] === "!" || glob[start + 1] === "^"
  const member = new RegExp(MEMBER, "y")
  const tests: Array<(byte: string) => boolean> = []
  member.lastIndex = start + (negated ? 2 : 1)
  do {
    const [whole, first, last] = member.exec(glob) ?? []
    if (whole === undefined) return undefined
    const named = first === undefined ? CLASSES.get(whole.slice(2, -2)) : undefined
    if (first === undefined && named === undefined) return undefined
    const [low, high] = [first?.at(-1), last?.at(-1)]
    const within = (byte: string): boolean => named?.test(byte) ?? (high !== undefined && low! <= byte && byte <= high)
    // A single capital never matches when case is ignored; one in a range or a class does.
    tests.push(
      (byte) => byte === low || within(byte) || (ignoreCase && /[a-z]/.test(byte) && within(byte.toUpperCase())),
    )
  } while (glob[member.lastIndex] !== "]")
  let members = ""
  for (let code = 0; code < 256; code++) {
    const byte = String.fromCharCode(code)
    if (byte !== "/" && tests.some((test) => test(byte)) !== negated) members += literal(byte)
  }
  return [`[${members}]`, member.lastIndex + 1]
}

const tokensOf = (glob: string, ignoreCase: boolean): Array<string> => {
  const tokens: Array<string> = []
  for (let at = 0; at < glob.length;) {
    const start = at
    const byte = glob[at++]!
    if (byte === "*") {
      while (glob[at] === "*") at++
      const deep = at - start > 1 && (start === 0 || glob[start - 1] === "/")
      if (deep && glob[at] === "/") {
        at++
        if (tokens.at(-1) !== FOLDERS) tokens.push(FOLDERS)
      } else tokens.push(deep && (at === glob.length || glob.startsWith("\\/", at)) ? ANYTHING : STAR)
    } else if (byte === "[") {
      const found = brackets(glob, start, ignoreCase)
      if (found === undefined) return [NEVER]
      tokens.push(found[0])
      at = found[1]
    } else if (byte === "\\") tokens.push(at < glob.length ? literal(glob[at++]!) : NEVER)
    else tokens.push(byte === "?" ? "[^/]" : literal(ignoreCase ? foldCase(byte) : byte))
  }
  return tokens
}

let groups = 0

/** The source of an expression, without anchors. Several may be joined as alternatives. */
export const sourceOf = (glob: string, ignoreCase: boolean): string => {
  if (/^[\w./-]*$/.test(glob)) return (ignoreCase ? glob.toLowerCase() : glob).replaceAll(".", "\\.")
  const pieces = tokensOf(glob, ignoreCase).join("").split(STAR)
  return pieces.reduce((source, piece, at) => {
    if (at === pieces.length - 1 || pieces.length < 4 || piece.includes(ANYTHING)) return source + STAR + piece
    // Between two stars the earliest match will do. Trying the others would take exponential time.
    const name = `g${groups++}`
    return `${source}(?=(?<${name}>${STAR}?${piece}))\\k<${name}>`
  })
}

export const matches = (glob: string, bytes: string, ignoreCase: boolean): boolean =>
  new RegExp(`^${sourceOf(glob, ignoreCase)}$`).test(ignoreCase ? foldCase(bytes) : bytes)

/** A pattern of `.gitignore` or `.gitattributes`. */
export interface Pattern {
  readonly foldersOnly: boolean
  /** It has a slash, so it is held to the whole path and not to the name. */
  readonly anchored: boolean
  readonly source: string
}

export const patternOf = (text: string, ignoreCase: boolean): Pattern => {
  const foldersOnly = text.endsWith("/")
  const glob = foldersOnly ? text.slice(0, -1) : text
  return { foldersOnly, anchored: glob.includes("/"), source: sourceOf(glob.replace(/^\//, ""), ignoreCase) }
}
