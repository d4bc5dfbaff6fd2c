/** Fits Gantry's own text into columns of a terminal. */
import { stripEscapes } from "@gantry/core/text/Text.js"

const WIDE =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6\u{20000}-\u{3fffd}\p{Emoji_Presentation}]/u

const widthOfCharacter = (character: string): number =>
  /[\p{Mn}\p{Me}\p{Cf}]/u.test(character) ? 0 : WIDE.test(character) ? 2 : 1

export const widthOf = (text: string): number =>
  /^[ -~]*$/.test(text) ? text.length : [...text].reduce((sum, character) => sum + widthOfCharacter(character), 0)

/** Exactly this many columns, with no control character. */
export const fit = (text: string, columns: number): string => {
  if (columns <= 0) return ""
  let plain = stripEscapes(text).replace(/\p{Cc}/gu, " ")
  if (widthOf(plain) > columns) {
    let used = 0
    plain = `${[...plain].filter((character) => (used += widthOfCharacter(character)) < columns).join("")}\u2026`
  }
  return plain + " ".repeat(columns - widthOf(plain))
}
