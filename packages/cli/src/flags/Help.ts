/** Writes `--help` from the tables that the parser reads, in 80 columns. */
import type { Entry, Subcommand } from "../commands/Subcommand.js"
import type { Flag } from "./Flag.js"
import { globalFlags } from "./GlobalFlags.js"

const WIDTH = 80

/** A longer term stands on a line of its own. */
const MAX_TERM = 26

type Row = readonly [term: string, meaning: string]

const wrap = (text: string, width: number): Array<string> =>
  text.split(" ").reduce<Array<string>>((lines, word) => {
    const last = lines.at(-1)
    return last !== undefined && last.length + 1 + word.length <= width
      ? [...lines.slice(0, -1), `${last} ${word}`]
      : [...lines, word]
  }, [])

const paragraph = (text: string): string => `${wrap(text, WIDTH).join("\n")}\n`

const section = (title: string, rows: ReadonlyArray<Row>): Array<string> => {
  const longest = Math.max(0, ...rows.map(([term]) => term.length))
  const margin = " ".repeat(Math.min(longest, MAX_TERM) + 4)
  const lines = rows.flatMap(([term, meaning]) => {
    const [first = "", ...rest] = wrap(meaning, WIDTH - margin.length).map((line) => margin + line)
    return term.length > MAX_TERM
      ? [`  ${term}`, first, ...rest]
      : [`  ${term}${first.slice(term.length + 2)}`, ...rest]
  })
  return rows.length === 0 ? [] : [`${title}:\n${lines.join("\n")}\n`]
}

const spell = ({ name, short, aliases = [], placeholder, bare }: Flag): string => {
  const names = [...(short ? [`-${short}`] : []), ...[name, ...aliases].map((name) => `--${name}`)].join(", ")
  if (placeholder === undefined) return names
  return bare === undefined ? `${names} ${placeholder}` : `${names}[=${placeholder}]`
}

const flagRows = (flags: ReadonlyArray<Flag>): Array<Row> =>
  flags.filter((flag) => flag.description !== "").map((flag) => [spell(flag), flag.description])

const flagSections = ({ flags, groups = {} }: Subcommand): Array<string> => {
  const grouped = new Set(Object.values(groups).flat())
  const others = flags.filter((flag) => !grouped.has(flag))
  return [
    ...Object.entries(groups).flatMap(([title, members]) =>
      section(title, flagRows(members.filter((flag) => flags.includes(flag)))),
    ),
    ...section(grouped.size > 0 ? "Other flags" : "Flags", flagRows(others)),
  ]
}

const opening = (summary: string, { usage, about }: Subcommand): Array<string> => [
  paragraph(`${summary || "A subcommand of Turborepo"}.`),
  `Usage:\n  ${usage}\n`,
  ...(about === undefined ? [] : [paragraph(about)]),
]

const examples = ({ examples }: Subcommand): Array<string> => section("Examples", examples)

export const ofSubcommand = ({ summary }: Entry, subcommand: Subcommand): string =>
  [
    ...opening(summary, subcommand),
    ...examples(subcommand),
    ...flagSections(subcommand),
    '"gantry --help" has the flags that every subcommand takes, such as --cwd.\n',
  ].join("\n")

/** The help of a run, with the other subcommands and the flags that all share. */
export const ofProgram = ({ summary }: Entry, run: Subcommand, entries: ReadonlyArray<Entry>): string =>
  [
    ...opening(summary, run),
    ...examples(run),
    ...section(
      "Subcommands",
      entries.filter(({ summary }) => summary !== "").map(({ name, summary }) => [name, summary]),
    ),
    ...flagSections(run),
    ...section("Flags of every subcommand", flagRows(Object.values(globalFlags))),
    '"gantry help <subcommand>" tells more. The manual is in node_modules/gantry.\n',
  ].join("\n")
