/** Keeps names, paths and messages from acting on the terminal or the CI system that shows them. */

/** Control characters, and those that turn the direction of the text. */
const CONTROLS = /[\p{Cc}\u202a-\u202e\u2066-\u2069]/gu

/** GitHub Actions reads `::name` after a line's leading space, and `##[name]` anywhere. */
const COMMANDS = /(?<=^\s*):(?=:)|#(?=#\[)/g

const MAY_ACT = /[^ -~]|::|##\[/

// eslint-disable-next-line no-control-regex
const LAYOUT = /(\n|\t|\x1b\[[\d;]*m)/

const escaped = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`

/** One line of plain text. A character that could act is written as in JSON. */
export const printable = (text: string): string =>
  MAY_ACT.test(text) ? text.replace(CONTROLS, escaped).replace(COMMANDS, escaped) : text

/** The same for a message, which keeps its lines, tabs and colours. */
export const printableLines = (text: string): string =>
  MAY_ACT.test(text)
    ? text
        .split(LAYOUT)
        .map((part, at) => (at % 2 === 1 ? part : printable(part)))
        .join("")
    : text
