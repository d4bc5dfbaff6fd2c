/** Answers what a program asks its terminal and then waits for, where no emulator is there to do so. */

/** The cursor's place, and the kind of terminal. Programs send one of these after any other query, to end the wait. */
const ANSWERS: Readonly<Record<string, string>> = { "6n": "\x1b[1;1R", c: "\x1b[?1;2c", "0c": "\x1b[?1;2c" }

// eslint-disable-next-line no-control-regex -- Queries are escape codes.
const QUERY = /\x1b\[(6n|0?c)/g

export const answersTo = (bytes: Uint8Array): string => {
  if (!bytes.includes(0x1b)) return ""
  const text = Buffer.from(bytes).toString("latin1")
  return Array.from(text.matchAll(QUERY), ([, query]) => ANSWERS[query!]).join("")
}
