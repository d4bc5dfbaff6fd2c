/**
 * Outputs that someone had deleted come back before a command, in case its tool still counts on them. This decides, once
 * the command has passed, which of them came back in vain.
 */
import type { FoundFile } from "../files/Walk.js"
import * as Paths from "../text/Paths.js"
import type { Difference } from "./Manifest.js"

export interface Facts {
  readonly outputs: ReadonlyArray<FoundFile>
  /** Those that the command has left alone. */
  readonly untouched: ReadonlySet<FoundFile>
  /** The paths of those that came back. */
  readonly deleted: ReadonlySet<string>
  /** The paths of the task's inputs. */
  readonly inputs: ReadonlyArray<string>
  /** How the task's manifest differs from that of the hit which lacked them. */
  readonly sinceHit: ReadonlyArray<Difference>
}

const stemOf = (path: string): string => path.replace(/(?<=[^/])(?:\.d)?\.[^./]+(?:\.map)?$/, "")

/** Each way to cut a path's stem into a folder and the rest, the longest rest first. */
const cutsOf = (path: string): Array<readonly [folder: string, rest: string]> => {
  const names = stemOf(path).split("/")
  return names.map((_, at) => [names.slice(0, at).join("/"), names.slice(at).join("/")])
}

/** For `dist/a/b.js` and the input `src/a/b.ts`, the stem is `src/a/b`, and the folders are `src` and `dist`. */
interface Source {
  readonly stem: string
  readonly folders: string
}

/** Gives what finds the input that an output is named after. */
const sourceFinder = (inputs: ReadonlyArray<string>): ((output: FoundFile) => Array<Source>) => {
  const folderOf = new Map<string, string>()
  for (const [folder, rest] of inputs.flatMap(cutsOf))
    if (folder.length < (folderOf.get(rest)?.length ?? Infinity)) folderOf.set(rest, folder)
  return ({ path }) => {
    const [folder, rest] = cutsOf(path).find((cut) => folderOf.has(cut[1])) ?? []
    const from = rest && folderOf.get(rest)
    return rest === undefined || from === undefined
      ? []
      : [{ stem: Paths.child(from, rest), folders: `${from}\0${folder}` }]
  }
}

/** Those of `left` whose source is there, if a setting has changed, which may have brought that back into the build. */
const takenInAgain = (
  left: ReadonlyArray<FoundFile>,
  written: ReadonlyArray<FoundFile>,
  { inputs, sinceHit }: Facts,
): Array<FoundFile> => {
  const sourceOf = sourceFinder(inputs)
  const compiled = written.flatMap(sourceOf)
  const [stems, folders] = [new Set(compiled.map(({ stem }) => stem)), new Set(compiled.map(({ folders }) => folders))]
  const isSetting = ({ kind, name, change }: Difference): boolean =>
    kind === "file" ? change === "changed" && !stems.has(stemOf(name)) : kind !== "dependency"
  return sinceHit.some(isSetting)
    ? left.filter((file) => sourceOf(file).some((source) => folders.has(source.folders)))
    : []
}

/**
 * A command that writes all the other outputs anew may have started from nothing. This gives those that it left, and the
 * folders that only they fill, deepest first.
 */
export const unused = (facts: Facts): Array<FoundFile> => {
  const { outputs, untouched, deleted, sinceHit } = facts
  const files = outputs.filter(({ kind }) => kind !== "folder")
  const [left, written] = [files.filter((file) => untouched.has(file)), files.filter((file) => !untouched.has(file))]
  if (written.length === 0 || left.length === 0 || !left.every(({ path }) => deleted.has(path))) return []
  // An input that the hit lacked may be the source of any output that it lacked.
  if (sinceHit.some(({ change }) => change === "added")) return []
  const kept = [...written, ...takenInAgain(left, written, facts)]
  const [going, staying] = [left, kept].map((all) => new Set(all.flatMap(({ path }) => Paths.ancestors(path))))
  return outputs.filter(({ path }) => going!.has(path) && !staying!.has(path)).reverse()
}
