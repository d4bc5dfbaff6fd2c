/** Says what the word under the cursor may become, from the tables that the parser reads. */
import type { Flag } from "../../flags/Flag.js"
import { globalFlags } from "../../flags/GlobalFlags.js"
import { firstPositional, parse } from "../../flags/Parse.js"
import type { Registry } from "../Subcommand.js"
import type { Names } from "./Names.js"

const TAKES_TASKS = ["run", "watch", "why", "cache clean"]
const TAKES_PACKAGES = ["ls", "prune"]

const spellingsOf = ({ name, aliases = [] }: Flag): Array<string> => [name, ...aliases].map((each) => `--${each}`)

const valuesOf = async (flag: Flag, typed: string, names: () => Promise<Names>): Promise<ReadonlyArray<string>> => {
  if (flag.name !== "filter" && flag.name !== "copy")
    return flag.choices ?? (flag.placeholder?.includes("|") ? flag.placeholder.split("|") : [])
  const operator = /^!?(?:\.\.\.\^?)?/.exec(typed)![0]
  return (await names()).owners.map((name) => operator + name)
}

const offers = async (
  before: ReadonlyArray<string>,
  typed: string,
  registry: Registry,
  names: () => Promise<Names>,
): Promise<ReadonlyArray<string>> => {
  if (before.includes("--")) return []
  const globals = Object.values(globalFlags)
  const at = firstPositional(before, [...globals, ...(await registry[0].load()).flags])
  const named = at === undefined ? undefined : registry.find(({ name }) => name === before[at])
  const entry = named ?? registry[0]
  const { flags: own, verbs } = await entry.load()
  const flags = [...own, ...globals]
  const flagFor = (word: string | undefined): Flag | undefined =>
    flags.find((flag) => [...spellingsOf(flag), `-${flag.short}`].includes(word ?? ""))

  const [, written, value = ""] = /^(-[^=]+)=(.*)$/s.exec(typed) ?? []
  if (written !== undefined) {
    const flag = flagFor(written)
    return flag ? (await valuesOf(flag, value, names)).map((each) => `${written}=${each}`) : []
  }
  if (typed.startsWith("-")) return flags.filter(({ description }) => description !== "").flatMap(spellingsOf)
  const open = flagFor(before.at(-1))
  if (open !== undefined && !open.bare) return valuesOf(open, typed, names)

  const valued = flags.map((flag) => ({ ...flag, mayBeEmpty: true, read: () => undefined }))
  const [verb] = parse(before, valued, { lenient: true }).positionals.slice(named ? 1 : 0)
  if (verbs !== undefined && verb === undefined) return verbs
  const command = verbs === undefined ? entry.name : `${entry.name} ${verb}`
  if (TAKES_PACKAGES.includes(command)) return (await names()).owners
  if (!TAKES_TASKS.includes(command)) return []
  const { tasks, qualified } = await names()
  const subcommands = at === undefined ? registry.filter(({ summary }) => summary !== "").map(({ name }) => name) : []
  const plain = [...subcommands, ...tasks]
  // Every task of every package would bury the few plain names.
  return typed === "" || plain.some((name) => name.startsWith(typed)) ? plain : qualified
}

/** `words` follow the program's name, and the last is being typed. A name with a control character is left out. */
export const candidates = async (
  words: ReadonlyArray<string>,
  registry: Registry,
  names: () => Promise<Names>,
): Promise<Array<string>> => {
  const typed = words.at(-1) ?? ""
  const all = await offers(words.slice(0, -1), typed, registry, names).catch(() => [])
  return [...new Set(all)].filter((name) => name.startsWith(typed) && !/\p{Cc}/u.test(name)).sort()
}
