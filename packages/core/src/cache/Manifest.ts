/** A manifest lists all that a key is made of, one part a line. The same lines give the key and the reason for a miss. */
import type { Hashing } from "../services/Files.js"

/** Part of every key. It changes whenever the same manifest would come to mean something else. */
export const FORMAT = "gantry-key-1"

/** In the order in which a miss names them. */
const KINDS = ["fact", "env", "file", "value", "dependency"] as const

export type Kind = (typeof KINDS)[number]

/** Each line is `<kind> <digest> <name>`. No line holds an absolute path, a time, or a variable's value. */
export type Manifest = ReadonlyArray<string>

export interface Difference {
  readonly kind: Kind
  readonly name: string
  readonly change: "changed" | "added" | "removed"
}

export const line = (kind: Kind, name: string, digest: string): string => `${kind} ${digest} ${name}`

/** In place of its files' lines, the key takes one digest for each set of them, which needs no listing. */
export const key = (files: Hashing, otherLines: Manifest, sets: ReadonlyArray<string>): string =>
  files.hash(`${FORMAT}\0${sets.join(" ")}\0${otherLines.join("\0")}`).slice(0, 32)

export interface Part {
  readonly kind: Kind
  readonly name: string
  readonly digest: string
}

export const parts = (manifest: Manifest): Array<Part> =>
  manifest.flatMap((text) => {
    const first = text.indexOf(" ")
    const second = text.indexOf(" ", first + 1)
    const kind = KINDS.find((known) => known === text.slice(0, first))
    return kind === undefined ? [] : [{ kind, digest: text.slice(first + 1, second), name: text.slice(second + 1) }]
  })

export const differences = (before: Manifest, after: Manifest): Array<Difference> => {
  const only = (these: Manifest, others: Manifest): Map<string, Part> => {
    const shared = new Set(others)
    return new Map(parts(these.filter((text) => !shared.has(text))).map((part) => [`${part.kind} ${part.name}`, part]))
  }
  const gone = only(before, after)
  const come = only(after, before)
  const found: Array<Difference> = []
  for (const [id, { kind, name }] of come) found.push({ kind, name, change: gone.has(id) ? "changed" : "added" })
  for (const [id, { kind, name }] of gone) if (!come.has(id)) found.push({ kind, name, change: "removed" })
  return found.sort((a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind))
}

/** A name from the file system may hold anything, and a reason is one line of plain text. */
// eslint-disable-next-line no-control-regex
const printable = (name: string): string => (/[\x00-\x1f\x7f]/.test(name) ? JSON.stringify(name) : name)

/** The line that `cutoff` adds for a package's package.json. Keys hold this name, so only its description can differ. */
export const PACKAGE_JSON = "its manifest"

export const describe = ({ kind, name, change }: Difference): string => {
  if (kind === "env") return `env ${printable(name)} changed`
  if (name === PACKAGE_JSON && kind !== "file")
    return change === "changed" ? "its package.json changed" : `cutoff ${change}`
  return `${printable(name)} ${kind === "fact" ? "changed" : change}`
}

/** The reason for a miss, such as `src/a.ts changed and 2 more`. */
export const summarize = ([first, ...rest]: readonly [Difference, ...Array<Difference>]): string =>
  describe(first) + (rest.length > 0 ? ` and ${rest.length} more` : "")
