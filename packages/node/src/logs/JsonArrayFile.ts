/** A file that holds one JSON array, to which items are added. It is whole after every addition, and private. */
import * as Paths from "@gantry/core/text/Paths.js"

const fs = process.getBuiltinModule("node:fs")

export interface JsonArrayFile {
  /** Each item is JSON already. */
  readonly add: (items: ReadonlyArray<string>) => void
  readonly close: () => void
}

const END = "\n]\n"

/** Replaces the file. Like `add`, it throws the system's error. */
export const create = (path: string): JsonArrayFile => {
  fs.mkdirSync(Paths.parent(path), { recursive: true })
  const descriptor = fs.openSync(path, "w", 0o600)
  let length = 0
  // Each write covers the end of the last.
  const append = (text: string): void => {
    const bytes = Buffer.from(text + END)
    for (let done = 0; done < bytes.length;) done += fs.writeSync(descriptor, bytes, done, undefined, length + done)
    length += bytes.length - END.length
  }
  fs.fchmodSync(descriptor, 0o600)
  append("[")
  return {
    add: (items) => append(`${length > 1 ? "," : ""}\n${items.join(",\n")}`),
    close: () => fs.closeSync(descriptor),
  }
}
