/** Reads and writes the small JSON files that may hold a token. No message quotes their text. */
import { codeOf, decodeFile, messageOf } from "@gantry/core/text/Text.js"
import { UserError } from "@gantry/core/text/UserError.js"
import * as Jsonc from "@gantry/core/workspace/Jsonc.js"
import { rename } from "../files/Rename.js"

const fs = process.getBuiltinModule("node:fs")
const path = process.getBuiltinModule("node:path")

const MAX_BYTES = 1 << 20

export type Fields = Readonly<Record<string, unknown>>

export const isFields = (value: unknown): value is Fields =>
  typeof value === "object" && value !== null && !Array.isArray(value)

const textOf = (file: string): string => {
  try {
    const stat = fs.statSync(file)
    if (!stat.isFile() || stat.size > MAX_BYTES) throw new Error("it is not a file of at most 1 MB")
    return decodeFile(fs.readFileSync(file))
  } catch (thrown) {
    if (codeOf(thrown) === "ENOENT" || codeOf(thrown) === "ENOTDIR") return ""
    throw new UserError(`${file} cannot be read: ${messageOf(thrown)}.`)
  }
}

/** Gives nothing for a file that is absent or empty. */
export const read = (file: string): Fields | undefined => {
  const text = textOf(file)
  if (text.trim() === "") return undefined
  try {
    return Jsonc.parse({ name: "", text })
  } catch (thrown) {
    // The rest of the parser's message quotes the text around the fault.
    const place = /^:\d+:\d+/.exec(messageOf(thrown))?.[0] ?? ""
    throw new UserError(`${file}${place}: this is not a JSON object. Correct the file, or remove it.`)
  }
}

/** For Gantry's own files, which say their format. */
export const readVersioned = (file: string): Fields | undefined => {
  const fields = read(file)
  if (fields === undefined || fields["version"] === 1) return fields
  throw new UserError(`${file} is not in format version 1. Update Gantry, or remove the file.`)
}

/** Only the owner can read the file, and a reader finds the old text or the new one, whole. */
export const write = (file: string, fields: Fields): void => {
  const target = fs.existsSync(file) ? fs.realpathSync(file) : file
  const draft = `${target}.${process.getBuiltinModule("node:crypto").randomUUID()}`
  try {
    fs.mkdirSync(path.dirname(target), { recursive: true, mode: 0o700 })
    fs.writeFileSync(draft, `${JSON.stringify(fields, null, 2)}\n`, { mode: 0o600, flag: "wx", flush: true })
    rename(draft, target)
  } catch (thrown) {
    if (fs.existsSync(draft)) fs.rmSync(draft)
    throw new UserError(`${file} cannot be written: ${messageOf(thrown)}.`)
  }
}

/** A change takes milliseconds, so a lock of this age has lost its holder. */
const ABANDONED_MS = 10_000

/** Changes to one file take turns, so that none is lost. */
export const locked = async <A>(file: string, change: () => A): Promise<A> => {
  const lock = `${file}.lock`
  for (;;) {
    try {
      fs.mkdirSync(path.dirname(file), { recursive: true, mode: 0o700 })
      fs.mkdirSync(lock)
      break
    } catch (thrown) {
      if (codeOf(thrown) !== "EEXIST" || !fs.statSync(path.dirname(file)).isDirectory())
        throw new UserError(`${file} cannot be written: ${messageOf(thrown)}.`)
      const since = fs.lstatSync(lock, { throwIfNoEntry: false })?.mtimeMs ?? Date.now()
      if (Math.abs(Date.now() - since) > ABANDONED_MS) fs.rmSync(lock, { recursive: true, force: true })
      await new Promise((resolve) => setTimeout(resolve, 20))
    }
  }
  try {
    return change()
  } finally {
    fs.rmSync(lock, { recursive: true, force: true })
  }
}
