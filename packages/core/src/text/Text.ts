/** Turns bytes and thrown values into text that people can read. */

const encoder = new TextEncoder()
const decoder = new TextDecoder()

export const encode = (text: string): Uint8Array => encoder.encode(text)

const encodingOf = (bytes: Uint8Array): string => {
  const [first, second] = bytes
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le"
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== undefined && second !== 0)) return "utf-16be"
  return "utf-8"
}

/** Reads a file as people save it: UTF-8 or UTF-16, with or without a byte-order mark, with any line ending. */
export const decodeFile = (bytes: Uint8Array): string => {
  const encoding = encodingOf(bytes)
  const text = (encoding === "utf-8" ? decoder : new TextDecoder(encoding)).decode(bytes)
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text
}

// eslint-disable-next-line no-control-regex
const ESCAPES = /\x1b(?:\[[0-?]*[ -/]*[@-~]|\][^\x07\x1b]*(?:\x07|\x1b\\)|[()][0-9A-Z]|[=>c78])/g

/** Removes colours, cursor movement and links. */
export const stripEscapes = (text: string): string => text.replace(ESCAPES, "")

export const concat = (parts: ReadonlyArray<Uint8Array>): Uint8Array => {
  if (parts.length === 1) return parts[0]!
  const whole = new Uint8Array(parts.reduce((size, part) => size + part.length, 0))
  let offset = 0
  for (const part of parts) {
    whole.set(part, offset)
    offset += part.length
  }
  return whole
}

/** The message of anything that can be thrown. */
export const messageOf = (thrown: unknown): string => {
  if (typeof thrown !== "object" || thrown === null) return String(thrown)
  if ("message" in thrown && typeof thrown.message === "string" && thrown.message !== "") return thrown.message
  if ("_tag" in thrown && typeof thrown._tag === "string") return thrown._tag
  if (thrown instanceof Error) return thrown.name
  try {
    return JSON.stringify(thrown)
  } catch {
    return "an object without a message"
  }
}

/** The `code` of a system error, such as `ENOENT`. */
export const codeOf = (thrown: unknown): string | undefined =>
  typeof thrown === "object" && thrown !== null && "code" in thrown && typeof thrown.code === "string"
    ? thrown.code
    : undefined

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`

export const toError = (thrown: unknown): Error => (thrown instanceof Error ? thrown : new Error(messageOf(thrown)))

export const orElse = <A, B>(attempt: () => A, otherwise: B): A | B => {
  try {
    return attempt()
  } catch {
    return otherwise
  }
}

/** For a variable such as `CI`. */
export const isSet = (flag: string | undefined): boolean =>
  flag !== undefined && !["", "0", "false"].includes(flag.toLowerCase())
