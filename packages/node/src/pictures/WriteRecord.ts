/** Leaves a finished run's record in the project. */
import { FILE, FOLDER, LEGACY_FILE, type RunRecord } from "@gantry/core/events/RunRecord.js"
import { rename } from "../files/Rename.js"

const fs = process.getBuiltinModule("node:fs")

/** `text` is a `RunRecord` as JSON. Whole or not at all: a record that cannot be written fails nothing. */
export const writeRecordText = (root: string, text: string): void => {
  const [file, ignore] = [`${root}/${FILE}`, `${root}/${FOLDER}/.gitignore`]
  const legacy = `${root}/${LEGACY_FILE}`
  const temporary = `${file}.${process.pid}`
  try {
    if (fs.statSync(ignore, { throwIfNoEntry: false })?.size !== 2) {
      // A task may have removed the project, which must not come back for this.
      if (!fs.existsSync(root)) return
      fs.mkdirSync(`${root}/${FOLDER}`, { recursive: true })
      fs.writeFileSync(ignore, "*\n")
    }
    fs.writeFileSync(temporary, text)
    rename(temporary, file)
    if (fs.existsSync(legacy)) fs.unlinkSync(legacy)
  } catch {
    // An older record would pass for this run's.
    for (const path of [temporary, file, legacy]) {
      try {
        fs.unlinkSync(path)
      } catch {
        // It is not there, or the folder cannot be changed.
      }
    }
  }
}

export const writeRecord = (root: string, record: RunRecord): void => writeRecordText(root, JSON.stringify(record))
