/** Checks boundaries on this machine, and writes ignore comments. It is bundled apart, with its parser. */
import * as Check from "@gantry/core/boundaries/Check.js"
import type { Finding } from "@gantry/core/boundaries/Finding.js"
import { type Silence, silence } from "@gantry/core/boundaries/Ignore.js"
import * as Paths from "@gantry/core/text/Paths.js"
import { messageOf } from "@gantry/core/text/Text.js"
import type { Loaded } from "@gantry/core/workspace/Compile.js"
import type { Document } from "@gantry/core/workspace/Excerpt.js"
import { rename } from "../files/Rename.js"
import { aliasesOf } from "./Aliases.js"

export { render } from "@gantry/core/boundaries/Finding.js"
export { isReason } from "@gantry/core/boundaries/Ignore.js"

const fs = process.getBuiltinModule("node:fs")
const { isBuiltin } = process.getBuiltinModule("node:module")

export const check = (workspace: Loaded, names: ReadonlyArray<string>): Check.Report =>
  Check.check(workspace, names, { aliasesOf, isBuiltin })

/** The file is replaced whole or not at all, keeps its mode, and is left alone unless it is the UTF-8 that was checked. */
const rewrite = (path: string, checked: string, text: string): void => {
  if (!fs.readFileSync(path).equals(Buffer.from(checked))) throw new Error("it is not UTF-8, or has just changed")
  const temporary = Paths.child(Paths.parent(path), `.gantry-tmp-${process.pid}`)
  try {
    fs.writeFileSync(temporary, text, { flag: "wx" })
    fs.chmodSync(temporary, fs.statSync(path).mode)
    rename(temporary, path)
  } finally {
    fs.rmSync(temporary, { force: true })
  }
}

/** Puts a comment with its reason before each import. Gives the files that it has changed, from the root. */
export const ignore = ({ monorepo, reader }: Loaded, reasons: ReadonlyMap<Finding, string>): Array<string> => {
  const byFile = new Map<Document, Array<Silence>>()
  for (const [{ place, anchor }, reason] of reasons)
    if (place && anchor !== undefined)
      byFile.set(place.document, [...(byFile.get(place.document) ?? []), { anchor, reason }])
  return [...byFile].flatMap(([{ name, text }, silences]) => {
    try {
      rewrite(Paths.child(monorepo.root, name), text, silence(text, silences))
      return name
    } catch (thrown) {
      reader.warn(`${name} is left as it is: ${messageOf(thrown)}. Add its comments by hand.`)
      return []
    }
  })
}
