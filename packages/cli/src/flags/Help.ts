/** Writes `--help` from the tables that the parser reads. */
import { columns } from "@gantry/core/text/Format.js"
import type { Entry, Subcommand } from "../commands/Subcommand.js"
import type { Flag } from "./Flag.js"
import { globalFlags } from "./GlobalFlags.js"

const spell = ({ name, short, aliases = [], placeholder, bare }: Flag): string => {
  const names = [...(short ? [`-${short}`] : []), ...[name, ...aliases].map((name) => `--${name}`)].join(", ")
  return placeholder === undefined
    ? names
    : bare === undefined
      ? `${names} ${placeholder}`
      : `${names}[=${placeholder}]`
}

const section = (title: string, rows: ReadonlyArray<ReadonlyArray<string>>): Array<string> =>
  rows.length === 0 ? [] : [`${title}:\n${columns(rows, "  ")}`]

const flagRows = (flags: ReadonlyArray<Flag>): Array<Array<string>> =>
  flags.filter((flag) => flag.description !== "").map((flag) => [spell(flag), flag.description])

/** `others` are listed as further subcommands. */
export const help = (entry: Entry, subcommand: Subcommand, others: ReadonlyArray<Entry>): string =>
  [
    `${entry.summary || "A subcommand of Turborepo"}.\n`,
    ...section("Usage", [[subcommand.usage]]),
    ...section(
      "Subcommands",
      others.filter(({ summary }) => summary !== "").map(({ name, summary }) => [name, summary]),
    ),
    ...section("Flags", flagRows(subcommand.flags)),
    ...section("Global flags", flagRows(Object.values(globalFlags))),
    ...section("Examples", subcommand.examples),
  ].join("\n")
