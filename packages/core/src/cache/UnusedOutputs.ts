/**
 * Outputs that someone had deleted come back before a command, in case its tool still counts on them. This decides, once
 * the command has passed, which of them came back in vain.
 */
import type { FoundFile } from "../files/Walk.js"
import * as Paths from "../text/Paths.js"

export interface Facts {
  readonly outputs: ReadonlyArray<FoundFile>
  /** Those that the command has left alone. */
  readonly untouched: ReadonlySet<FoundFile>
  /** The paths of those that came back. */
  readonly deleted: ReadonlySet<string>
  /** The paths of the task's inputs. */
  readonly inputs: ReadonlyArray<string>
}

/** Each way to cut a path without its extensions into a folder and the rest, the longest rest first. */
const cutsOf = (path: string): Array<readonly [folder: string, rest: string]> => {
  const names = path.replace(/(?<=[^/])\.[^/]*$/, "").split("/")
  return names.map((_, at) => [names.slice(0, at).join("/"), names.slice(at).join("/")])
}

/** For `dist/a/b.js` and the input `src/a/b.ts`, what it gives names `src` and `dist`. */
const mirroredFolders = (inputs: ReadonlyArray<string>): ((output: FoundFile) => string | undefined) => {
  const folders = new Map<string, string>()
  for (const [folder, rest] of inputs.flatMap(cutsOf))
    if (folder.length < (folders.get(rest)?.length ?? Infinity)) folders.set(rest, folder)
  return ({ path }) => {
    const cut = cutsOf(path).find(([, rest]) => folders.has(rest))
    return cut && `${folders.get(cut[1])}\0${cut[0]}`
  }
}

/**
 * A command that writes all the other outputs anew may have started from nothing. This gives those that it left, and the
 * folders that only they fill, deepest first. One stays if it is named after an input in the way that a written one is.
 */
export const unused = ({ outputs, untouched, deleted, inputs }: Facts): Array<FoundFile> => {
  const files = outputs.filter(({ kind }) => kind !== "folder")
  const [left, written] = [files.filter((file) => untouched.has(file)), files.filter((file) => !untouched.has(file))]
  if (written.length === 0 || left.length === 0 || !left.every(({ path }) => deleted.has(path))) return []
  const mirrorOf = mirroredFolders(inputs)
  const mirrors = new Set<string | undefined>(written.flatMap((file) => mirrorOf(file) ?? []))
  const kept = [...written, ...left.filter((file) => mirrors.has(mirrorOf(file)))]
  const [going, staying] = [left, kept].map((all) => new Set(all.flatMap(({ path }) => Paths.ancestors(path))))
  return outputs.filter(({ path }) => going!.has(path) && !staying!.has(path)).reverse()
}
