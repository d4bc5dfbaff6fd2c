/** Spells a manifest and a manager's settings as the `npm_package_*` and `npm_config_*` variables of a script. */
import * as Paths from "../../text/Paths.js"
import { fieldsOf } from "../discovery/Fields.js"
import type { Settings } from "./Settings.js"

export type Variables = Record<string, string>

/** How a manager writes a value; nothing leaves it out. */
export type ValueFormat = (value: unknown) => string | undefined

const safe = (name: string): string => name.replace(/\W/g, "_")

export const onOneLine = (text: string): string => (text.includes("\n") ? JSON.stringify(text) : text)

/** Each leaf under the path to it. A variable cannot hold a NUL, nor its name a `=`. */
export const packageVariables = (fields: object, format: ValueFormat, rename = safe): Variables => {
  const variables: Variables = {}
  const queue: Array<[string, unknown]> = [["npm_package", fields]]
  for (const [name, value] of queue) {
    if (typeof value === "object" && value !== null) {
      for (const [key, inner] of Object.entries(value)) if (!key.startsWith("_")) queue.push([`${name}_${key}`, inner])
    } else if (value !== undefined) {
      const text = format(value)
      if (text !== undefined && !text.includes("\0") && !/[=\0]/.test(rename(name))) variables[rename(name)] = text
    }
  }
  return variables
}

/** `bin` as npm and Yarn tidy it: always a table, with paths that have no `./`. */
export const normalizeBin = ({ name, bin }: Readonly<Record<string, unknown>>): Variables =>
  Object.fromEntries(
    Object.entries(typeof bin === "string" ? { [String(name)]: bin } : fieldsOf(bin)).map(([command, path]) => [
      Paths.name(command),
      Paths.normalize(String(path)),
    ]),
  )

/** No manager hands credentials to a script. */
export const isPrivate = (key: string): boolean => /^[/_]|:_/.test(key)

export const configVariables = (settings: Settings, leaveOut?: RegExp): Variables =>
  Object.fromEntries(
    Object.entries(settings)
      .filter(([key]) => !isPrivate(key) && !leaveOut?.test(key))
      .map(([key, value]) => [`npm_config_${safe(key)}`, value === "false" ? "" : value]),
  )
