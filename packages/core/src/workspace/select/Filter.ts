/** Parses a filter: `[!][...[^]]name{folder}[range][[^]...]`. */
import { WorkspaceError } from "../Model.js"

export interface GitRange {
  readonly from: string
  /** Absent for the working tree. */
  readonly to: string | undefined
  /** Compare with the commit where the two parted, and not with `from` itself. */
  readonly mergeBase: boolean
}

export interface Filter {
  readonly text: string
  readonly exclude: boolean
  readonly dependents: boolean
  readonly dependencies: boolean
  /** `^`: only the dependents or dependencies, without what matched. */
  readonly withoutSelf: boolean
  readonly name: string | undefined
  readonly tag: string | undefined
  /** A glob, as written. */
  readonly folder: string | undefined
  readonly range: GitRange | undefined
  /** `name...[range]`: a change in a dependency counts too. */
  readonly throughDependencies: boolean
}

const PARTS = /^([^.{}[\]](?:[^{}[\]]*[^{}[\].])?)?(?:\{([^}]*)\})?(?:(\.{3})?\[([^\]]*)\])?$/s
const QUOTED_TAG = /^tag:("(?:[^"\\]|\\.)*")/s
const PATH = /^\.\.?(?:$|[/\\])/

export const parseFilter = (text: string): Filter => {
  const refuse = (reason: string): never => {
    throw new WorkspaceError({ message: `The filter ${JSON.stringify(text)} ${reason}` })
  }
  const rangeOf = (inner: string): GitRange => {
    const [, from = inner, dots, to] = /^(.*?)(\.{2,3})(.*)$/s.exec(inner) ?? []
    if (from === "" || to === "") refuse("lacks a git ref. Write [ref], [from...to] or [from..to].")
    return { from, to, mergeBase: dots === "..." }
  }
  const unquote = (quoted: string): string => {
    try {
      return String(JSON.parse(quoted))
    } catch {
      return refuse("has a tag that is no JSON string.")
    }
  }

  if (text.length > 4096) throw new WorkspaceError({ message: "A filter can have at most 4,096 characters." })
  let rest = text
  const take = (pattern: RegExp): string => {
    const taken = pattern.exec(rest)?.[0] ?? ""
    if (taken !== "") rest = rest.replace(pattern, "")
    return taken
  }
  const exclude = take(/^!/) !== ""
  const after = take(/\^?\.{3}$/)
  const before = take(/^\.{3}\^?/)
  const walk = {
    text,
    exclude,
    dependents: before !== "",
    dependencies: after !== "",
    withoutSelf: (before + after).includes("^"),
  }
  const nothing = { name: undefined, tag: undefined, folder: undefined, range: undefined, throughDependencies: false }

  const quoted = QUOTED_TAG.exec(rest)
  if (quoted === null && rest.startsWith('tag:"')) refuse("has a tag without its closing quote.")
  const parts = PARTS.exec(quoted ? `tag:${rest.slice(quoted[0].length)}` : rest)
  if (quoted && parts?.[1] !== "tag:") refuse("has text after its tag that is neither {folder} nor [range].")
  if (parts === null)
    return PATH.test(rest) ? { ...walk, ...nothing, folder: rest } : { ...walk, ...nothing, name: rest }

  const [, word, folder, through, inner] = parts
  const tag = quoted ? unquote(quoted[1]!) : word?.startsWith("tag:") ? word.slice(4) : undefined
  if (tag === "" && !quoted) refuse("lacks the tag's label.")
  if (folder === "") refuse("has no folder between its braces.")
  if (word === undefined && folder === undefined && (inner === undefined || through !== undefined))
    refuse("selects nothing. Give a name, a {folder} or a [git range].")
  return {
    ...walk,
    name: tag === undefined ? word : undefined,
    tag,
    folder,
    range: inner === undefined ? undefined : rangeOf(inner),
    throughDependencies: through !== undefined,
  }
}
