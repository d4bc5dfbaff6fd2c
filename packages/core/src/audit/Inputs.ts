/** Finds the files and packages that a task read, and that its key does not hold. */
import * as Paths from "../text/Paths.js"
import { coversFile } from "./Coverage.js"
import type { Facts, Observation, PackageFacts, TaskFacts } from "./Facts.js"
import * as Folders from "./Folders.js"
import * as Mends from "./Mends.js"
import * as Noise from "./Noise.js"
import type { Finding, IsOpen, Mend } from "./Report.js"

/** One task that has run, among the others. */
export interface Subject {
  readonly facts: Facts
  readonly task: TaskFacts
  readonly seen: Observation
  readonly upstream: ReadonlyArray<TaskFacts>
  readonly isStructure: Folders.IsStructure
  readonly isOpen: IsOpen
}

/** Up to this many files of a folder are named one by one, unless the task listed the folder. */
const FEW = 3

const manifestOf = ({ folder }: PackageFacts): string => Paths.child(folder, "package.json")

/** A package manager reads every manifest to learn what the workspace holds. */
const scansWorkspace = ({ facts: { packages }, seen }: Subject): boolean =>
  packages.every((each) => seen.reads.has(manifestOf(each))) &&
  (packages.length > FEW || packages.some(({ folder }) => seen.listed.has(Paths.parent(folder))))

/** The files that bear on the task's result, among them the dotenv files that it looked for. */
export const inputsRead = (subject: Subject): Array<string> => {
  const { facts, task, seen } = subject
  const manifests = new Set(scansWorkspace(subject) ? facts.packages.map(manifestOf) : [])
  const isNoise = (path: string): boolean => {
    if (Noise.isSetting(path) || manifests.has(path)) return true
    const tracked = facts.gitStatus(path) === "tracked"
    const isItsOwn = seen.writes.has(path) || task.output(path) !== undefined || Noise.isToolState(path)
    // Above the root, there may be anything in a repository, even a whole home folder.
    return !tracked && (isItsOwn || Paths.escapes(path))
  }
  return [...new Set([...seen.reads, ...[...seen.missed].filter(Noise.isDotenv)])].filter((path) => !isNoise(path))
}

const addInputs = ({ facts, task, seen, isStructure }: Subject, paths: ReadonlyArray<string>): Mend => {
  const takesWhole = (folder: string, inside: ReadonlyArray<string>): boolean =>
    !isStructure(folder) && inside.length > (seen.listed.has(folder) ? 1 : FEW)
  const globs = Folders.globsFor(paths, takesWhole)
    .map((path) => (Noise.isDotenv(path) ? Paths.child(Paths.parent(path), ".env*") : path))
    .map((path) => Mends.globFor(facts, task, path))
  const add = [...new Set(globs)]
  const excluded = facts.config === "workspace" && paths.some(task.excludes)
  return Mends.of(facts, task, { key: "inputs", add: excluded ? [{ mode: "jit", globs: add }] : add })
}

const whyOfFiles = ({ facts, task, seen }: Subject, paths: ReadonlyArray<string>): string => {
  if (!paths.some((path) => seen.reads.has(path))) return "looked for, and would not be in the key once it is there"
  if (paths.every(task.excludes)) return "read, but excluded from the key, so an edit would still hit"
  return paths.every((path) => Paths.contains(task.folder, path) && facts.gitStatus(path) === "ignored")
    ? "read, but ignored by git and not in the key, so an edit would still hit"
    : "read, but not in the key, so an edit would still hit"
}

/** The files that one package holds and one task makes. Either may be absent. */
const findingsFor = (
  subject: Subject,
  paths: ReadonlyArray<string>,
  other: PackageFacts | undefined,
  producer: Pick<TaskFacts, "owner" | "mode"> | undefined,
): Array<Finding> => {
  const { facts, task, isStructure, isOpen } = subject
  const wait = producer && Mends.waitFor(facts, task, producer)
  if (other !== undefined && !facts.dependenciesOf(task).has(other.name)) {
    const why = "read, though package.json does not depend on it, so a change there would still hit"
    if (!isOpen("package", other.name)) return []
    const mend = wait ?? addInputs(subject, paths)
    return [{ task: task.id, kind: "package", names: [other.name], files: paths, why, mend }]
  }
  const finding = (names: ReadonlyArray<string>, why: string, mend: Mend): Array<Finding> =>
    names.length === 0 ? [] : [{ task: task.id, kind: "input", names, files: [], why, mend }]
  const open = paths.filter((path) => isOpen("input", path))
  if (wait !== undefined)
    return finding(open, `put out by ${producer?.owner}#${producer?.mode}, of which the key holds nothing`, wait)
  const isSource = (path: string): boolean => other !== undefined && facts.gitStatus(path) !== "ignored"
  return [
    ...finding(
      open.filter(isSource),
      `read from the dependency ${other?.name}, but not in the key, so an edit would still hit`,
      Mends.of(facts, task, { key: "dependencyInputs", set: true }),
    ),
    ...Folders.gather(
      open.filter((path) => !isSource(path)),
      isStructure,
    ).flatMap((group) => finding(group, whyOfFiles(subject, group), addInputs(subject, group))),
  ]
}

const commitFindings = ({ facts, task, seen, upstream, isOpen }: Subject): Array<Finding> => {
  const asksGit = ({ lists }: TaskFacts): boolean => lists.inputCommands.some((line) => /git/i.test(line))
  const covered = asksGit(task) || upstream.some((above) => !above.cutoff && asksGit(above))
  if (!seen.readsCommit || covered || !isOpen("input", ".git")) return []
  const why = "git read which commit is checked out, which is not in the key"
  return [{ task: task.id, kind: "input", names: [".git"], files: [], why, mend: Mends.hashCommit(facts, task) }]
}

export const findings = (subject: Subject): Array<Finding> => {
  const { facts, task, upstream } = subject
  const byFolder = new Map(facts.packages.map((each) => [each.folder, each]))
  const uncovered = inputsRead(subject)
    .filter((path) => !coversFile(task, upstream, path))
    .sort(Paths.compare)
    .map((path) => {
      const holder = byFolder.get(Paths.ancestors(path).find((folder) => byFolder.has(folder)) ?? "")
      const producer = facts.gitStatus(path) === "tracked" ? undefined : facts.producerFor(task, path)
      return { path, producer, other: holder && Paths.contains(task.folder, holder.folder) ? undefined : holder }
    })
  const groups = Folders.groupBy(uncovered, ({ other, producer }) => JSON.stringify([other, producer]))
  return [
    ...[...groups.values()].flatMap((group) =>
      findingsFor(
        subject,
        group.map(({ path }) => path),
        group[0]!.other,
        group[0]!.producer,
      ),
    ),
    ...commitFindings(subject),
  ]
}
