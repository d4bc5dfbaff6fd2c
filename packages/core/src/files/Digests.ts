/** One digest for many files. */
import type { Hashing } from "../services/Files.js"
import type { FoundFile } from "./Walk.js"

export type Digestible = Pick<FoundFile, "path" | "kind" | "content"> & { readonly stat: { readonly mode: number } }

const EMPTY_FOLDER = "/"

/** A file's digest, marked if the file is executable or is a link. */
export const marked = (files: Hashing, file: Digestible): string =>
  file.kind === "folder"
    ? EMPTY_FOLDER
    : file.kind === "link"
      ? `${files.digestOf(file.content)}@`
      : file.stat.mode & 0o100
        ? `${file.content}*`
        : file.content

/** Of the paths, contents and executable bits. */
export const digestOfInputs = (files: Hashing, found: ReadonlyArray<Digestible>): string => {
  let text = ""
  for (const file of found) text += `${marked(files, file)} ${file.path}\0`
  return files.hash(text).slice(0, 32)
}

/** Of all that a restore would put right. Only the owner's permissions count: the others' depend on each machine's umask. */
export const digestOfOutputs = (
  files: Hashing,
  found: ReadonlyArray<Digestible | (Omit<Digestible, "stat"> & { readonly mode: number })>,
): string => {
  let text = ""
  for (const file of found) {
    const kind = file.kind === "file" ? ("stat" in file ? file.stat.mode : file.mode) & 0o700 : file.kind
    text += `${kind}\0${file.content}\0${file.path}\0`
  }
  return files.hash(text).slice(0, 32)
}
