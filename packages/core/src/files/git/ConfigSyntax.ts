/** Parses git's settings, as a file holds them and as `git -c` hands them to the programs that it starts. */
import { type Env, toBytes } from "./Reading.js"

/** The key is in lower case but for its subsection. A key that stands alone has the value `true`. Both are bytes. */
export type Setting = readonly [key: string, value: string | true]

const BLANK = /[ \t\r\n]+|[#;][^\n]*/y
const SECTION = /\[([a-z0-9.-]*)(?:[ \t\r]+"((?:[^"\\\n]|\\[^\n])*)")?\]/iy
const NAME = /([a-z][a-z0-9-]*)[ \t]*(=|\n)/iy
const ESCAPES: Readonly<Record<string, string>> = { "\n": "", t: "\t", b: "\b", n: "\n", "\\": "\\", '"': '"' }

/** The value that starts here and where its line ends, or nothing if it is malformed. */
const valueAt = (text: string, start: number): readonly [string, number] | undefined => {
  let value = ""
  let spaces = ""
  let quoted = false
  for (let at = start; ; at++) {
    const byte = text[at] ?? "\n"
    if (byte === "\n") return quoted ? undefined : [value, at]
    if (!quoted && (byte === "#" || byte === ";")) return [value, text.indexOf("\n", at)]
    if (!quoted && " \t\r".includes(byte)) {
      if (value !== "") spaces += byte
      continue
    }
    const meant = byte === "\\" ? ESCAPES[text[++at]!] : byte === '"' ? "" : byte
    if (meant === undefined) return undefined
    if (byte === '"') quoted = !quoted
    value += spaces + meant
    spaces = ""
  }
}

/** Throws where git would refuse the file. */
export const parseConfig = (bytes: string, path: string): Array<Setting> => {
  const text = `${bytes.replaceAll("\r\n", "\n")}\n`
  const settings: Array<Setting> = []
  let section = ""
  let at = 0
  const take = (expression: RegExp): RegExpExecArray | null => {
    expression.lastIndex = at
    const match = expression.exec(text)
    if (match !== null) at = expression.lastIndex
    return match
  }
  while (at < text.length) {
    if (take(BLANK)) continue
    const header = take(SECTION)
    if (header !== null) {
      section = header[1]!.toLowerCase() + (header[2] === undefined ? "" : `.${header[2].replace(/\\([^])/g, "$1")}`)
      continue
    }
    const name = take(NAME)
    const found = name?.[2] === "=" ? valueAt(text, at) : name && ([true, at] as const)
    if (!name || !found)
      throw new Error(`line ${text.slice(0, at).split("\n").length} of ${path} is not valid in git's configuration`)
    settings.push([`${section}.${name[1]!.toLowerCase()}`, found[0]])
    at = found[1]
  }
  return settings
}

const QUOTED = String.raw`'((?:[^']|'\\['!]')*)'`
const PARAMETER = new RegExp(`${QUOTED}(=(?:${QUOTED})?)?`, "g")

const settingOf = (key: string, value: string | undefined): Setting => [
  toBytes(key).replace(/^[^.]*|[^.]*$/g, (part) => part.toLowerCase()),
  value === undefined ? true : toBytes(value),
]

export const settingsInVariables = (env: Env): Array<Setting> => {
  const settings: Array<Setting> = []
  for (let at = 0; at < Number(env["GIT_CONFIG_COUNT"]); at++) {
    const key = env[`GIT_CONFIG_KEY_${at}`]
    if (key === undefined) break
    settings.push(settingOf(key, env[`GIT_CONFIG_VALUE_${at}`] ?? ""))
  }
  for (const match of (env["GIT_CONFIG_PARAMETERS"] ?? "").matchAll(PARAMETER)) {
    const [key = "", value] = [match[1], match[3]].map((part) => part?.replace(/'\\(['!])'/g, "$1"))
    // Before 2.31, git quoted a key and its value together.
    const [, oldKey, oldValue] = match[2] === undefined ? (/^([^=]*)=([^]*)/.exec(key) ?? []) : []
    settings.push(settingOf(oldKey ?? key, oldValue ?? value))
  }
  return settings
}

export const isTrue = (value: string | true | undefined): boolean =>
  value === true || /^(?:true|yes|on|[-+]?(?:0x)?0*[1-9][0-9]*[kmg]?)$/i.test(value ?? "")
