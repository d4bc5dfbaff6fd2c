/** Matches names of tasks and variables against patterns in which `*` is any run of characters. */

const toSource = (pattern: string): string =>
  pattern.replace(/^\\!|\\\*|[.*+?^${}()|[\]\\]/g, (token) =>
    token === "*" ? ".*" : token === "\\*" ? token : token === "\\!" ? "!" : `\\${token}`,
  )

const anyOf = (patterns: ReadonlyArray<string>, flags: string): RegExp | undefined =>
  patterns.length === 0 ? undefined : new RegExp(`^(?:${patterns.map(toSource).join("|")})$`, flags)

/** A leading `!` excludes, wherever the pattern stands in the list. `\*` and a leading `\!` are plain characters. */
export const matcher = (patterns: ReadonlyArray<string>, ignoreCase = false): ((name: string) => boolean) => {
  const flags = ignoreCase ? "is" : "s"
  const include = anyOf(
    patterns.filter((pattern) => !pattern.startsWith("!")),
    flags,
  )
  const exclude = anyOf(
    patterns.filter((pattern) => pattern.startsWith("!")).map((pattern) => pattern.slice(1)),
    flags,
  )
  return (name) => include !== undefined && include.test(name) && exclude?.test(name) !== true
}
