/** Reads the syntax of Yarn 1's lockfile: indented lines of a key with a value, or of keys with a colon. */
import { type Table, UnreadableLockfile } from "./Lockfile.js"

const WORD = String.raw`"(?:[^"\\]|\\.)*"|[^\s",]+`
const WORDS = new RegExp(WORD, "g")
const PAIR = new RegExp(String.raw`^(${WORD}) +("(?:[^"\\]|\\.)*"|[^"\s].*)$`)

/** Each key of a heading such as `a@^1, a@^1.2:` leads to the same table. */
export const read = (text: string): Table => {
  const open: Array<Record<string, unknown>> = [Object.create(null)]
  text.split("\n").forEach((line, index) => {
    const content = line.trim()
    if (content === "" || content.startsWith("#")) return
    const refuse = (): never => {
      throw new UnreadableLockfile(`cannot be understood in line ${index + 1}: ${content.slice(0, 60)}`)
    }
    const unquote = (word: string): string => {
      try {
        return word.startsWith('"') ? JSON.parse(word) : word
      } catch {
        return refuse()
      }
    }
    const depth = line.search(/[^ ]/) / 2
    const holder = open[depth] ?? refuse()
    open.length = depth + 1
    if (content.endsWith(":")) {
      const inner: Record<string, unknown> = Object.create(null)
      const heading = content.slice(0, -1)
      if (/[^, ]/.test(heading.replace(WORDS, ""))) refuse()
      for (const key of heading.match(WORDS) ?? refuse()) holder[unquote(key)] = inner
      open.push(inner)
    } else {
      const pair = (depth > 0 && PAIR.exec(content)) || refuse()
      holder[unquote(pair[1]!)] = unquote(pair[2]!)
    }
  })
  return open[0]!
}
