/** Turns what a config threw while loading into one message with a place and a remedy. */
import { codeOf, messageOf, stripEscapes } from "@gantry/core/text/Text.js"
import { isUserError, UserError } from "@gantry/core/text/UserError.js"

const path = process.getBuiltinModule("node:path")
const { fileURLToPath } = process.getBuiltinModule("node:url")

/** The innermost frame in the user's own files. Columns are left out: those of transpiled code are not the source's. */
const placeOf = (thrown: unknown, file: string, dist: string): string | undefined => {
  const stack = (thrown instanceof Error && thrown.stack) || ""
  for (const [, where = "", line] of stack.matchAll(/^\s+at (?:.*? \(|async )?((?:file:|\/|\w:).*):(\d+):\d+\)?$/gm)) {
    const source = path.normalize(where.startsWith("file:") ? fileURLToPath(where) : where)
    const foreign = source.startsWith(dist + path.sep) || source.split(path.sep).includes("node_modules")
    if (source === file || !foreign) return `${source}:${line}`
  }
  return undefined
}

/** Node keeps the line of a module's syntax error to itself, except when it only checks the file. */
const checkSyntax = (file: string): string | undefined => {
  const { spawnSync } = process.getBuiltinModule("node:child_process")
  const { stderr } = spawnSync(process.execPath, ["--check", file], { encoding: "utf8", timeout: 10_000 })
  return /^.+:\d+$/m.exec(stderr ?? "")?.[0]
}

const sentence = (text: string): string => (/[.!?]$/.test(text) ? text : `${text}.`)

export const explain = (thrown: unknown, file: string, dist: string): UserError => {
  if (isUserError(thrown)) return thrown
  const message = stripEscapes(messageOf(thrown)).trim()
  const fail = (place: string | undefined, what: string, remedy: string): UserError => {
    const here = place === undefined || place.startsWith(`${file}:`)
    return new UserError(`${place ?? file}: ${sentence(what)} ${remedy}${here ? "" : ` (Reached from ${file}.)`}`)
  }
  const [, flaw, source, line, column] =
    /^\w*(?:ParseError|SyntaxError|BABEL_\w+): (.*?)\s*\n\s*(.+):(\d+):(\d+)$/s.exec(message) ?? []
  if (flaw !== undefined)
    return fail(`${source}:${line}:${Number(column) + 1}`, `Syntax error: ${flaw}`, "Correct it and run again.")
  const place = placeOf(thrown, file, dist)
  // jiti reads every property that a module lacks from its default export, and awaiting a module reads `then`.
  if (place === undefined && message.endsWith("of null (reading 'then')"))
    return fail(place, "It exports null, or imports a file that does", "Export a pipeline.")
  if (codeOf(thrown)?.endsWith("MODULE_NOT_FOUND"))
    return fail(place, message.split("\n")[0]!, "Install it, or correct the import.")
  if (thrown instanceof SyntaxError && place === undefined) {
    const checked = /\.m?js$/.test(file) ? checkSyntax(file) : undefined
    return fail(
      checked,
      `Syntax error${checked ? "" : ", here or in an import"}: ${message}`,
      "Correct it and run again.",
    )
  }
  return fail(place, `The config failed to load: ${message}`, "Correct it and run again.")
}
