/**
 * Writes mends to gantry.json. Which entry decides a task depends on several files, so each place is tried in turn, and
 * the config is read again: an edit stays only if it has brought the mends and has taken nothing from any package.
 */
import * as Effect from "effect/Effect"
import { realPath } from "../files/git/Reading.js"
import { type FilesService, MODE_FILE } from "../services/Files.js"
import * as Paths from "../text/Paths.js"
import { encode, messageOf, orElse } from "../text/Text.js"
import type { Loaded } from "../workspace/Compile.js"
import { readConfig } from "../workspace/config/Config.js"
import { DEFAULT_INPUTS, EXTENDS, FROM_ROOT } from "../workspace/config/Layer.js"
import { type Config, type Package, ROOT, type TaskDefinition } from "../workspace/Model.js"
import { readText } from "../workspace/Source.js"
import { buildTaskGraph } from "../workspace/TaskGraph.js"
import { AuditError } from "./AuditError.js"
import type { ListKey } from "./Facts.js"
import { groupBy } from "./Folders.js"
import * as JsonEdit from "./JsonEdit.js"
import { entryText, needsDefaults } from "./Mends.js"
import type { Change, Finding } from "./Report.js"

/** What `Audit.fix` has changed, and what it has left. */
export interface Fixed {
  /** The files that were written, from the root. */
  readonly written: ReadonlyArray<string>
  /** The findings whose mends had no place, and are left to a person. */
  readonly left: ReadonlyArray<Finding>
}

interface Wanted {
  readonly finding: Finding
  readonly own: Package
  readonly task: string
}

/** The new texts, by their files' paths from the root, and the config that they make. */
interface Draft {
  readonly texts: ReadonlyMap<string, string>
  readonly config: Config
}

const FILE = "gantry.json"
const LISTS = ["dependsOn", "with", "inputs", "extraInputs", "outputs", "env", "inputCommands"] as const
const FLAGS = ["dependencyInputs", "cache"] as const

const configWith = ({ reader, monorepo, config }: Loaded, texts: Draft["texts"]): Promise<Config> => {
  const drafts = new Map([...texts].map(([name, text]) => [Paths.child(monorepo.root, name), encode(text)]))
  const stat = { mode: MODE_FILE, size: 0, mtimeMs: 0, ctimeMs: 0, ino: 0, dev: 0 }
  const files: FilesService = {
    ...reader.files,
    statTarget: (path) => (drafts.has(path) ? stat : reader.files.statTarget(path)),
    read: (path) => drafts.get(path) ?? reader.files.read(path),
  }
  const turbo = config.files.find((name) => name !== FILE)
  return readConfig({ ...reader, files, warn: () => {}, remember: (_name, _source, compute) => compute() }, monorepo, {
    rootFile: turbo && Paths.resolve(monorepo.root, turbo),
  })
}

const isMended = (config: Config, { finding: { mend }, own, task }: Wanted): boolean => {
  const definition = config.definitionOf(own, task)!
  if ("set" in mend) return definition[mend.key] === mend.set
  const up = own.folder === "" ? "" : "../".repeat(own.folder.split("/").length)
  const has = (list: ReadonlyArray<string>, entry: string): boolean => list.includes(entry.replace(`${FROM_ROOT}/`, up))
  return mend.add.every((entry) =>
    typeof entry === "string"
      ? has(definition[mend.key], entry)
      : entry.globs.every((glob) => has(definition.extraInputs, glob)),
  )
}

const hashesDefaults = ({ inputs }: TaskDefinition): boolean => needsDefaults(inputs) || inputs.includes(DEFAULT_INPUTS)

/** Whether a definition has only grown, apart from the flags that `changes` set. */
const keeps = (
  before: TaskDefinition | undefined,
  after: TaskDefinition | undefined,
  changes: ReadonlyArray<Change>,
): boolean => {
  if (before === undefined || after === undefined) return before === after
  const free = new Set<string>([...LISTS, ...FLAGS.filter((flag) => changes.some(({ key }) => key === flag))])
  const rest = (definition: TaskDefinition): string =>
    JSON.stringify(Object.entries(definition).filter(([key]) => !free.has(key)))
  return (
    LISTS.every((key) => before[key].every((entry) => after[key].includes(entry))) &&
    hashesDefaults(before) === hashesDefaults(after) &&
    rest(before) === rest(after)
  )
}

/** What a new list starts with, so as not to hide the one below. Version 1 implies outputs that no file lists. */
const inherited = ({ version }: Config, definition: TaskDefinition, key: ListKey): ReadonlyArray<string> => {
  if (version === 1 && key === "outputs") return definition.outputs
  return definition[key].length > 0 || (key === "inputs" && definition.extraInputs.length > 0) ? [EXTENDS] : []
}

const edit = (
  text: string,
  entry: ReadonlyArray<string>,
  config: Config,
  { finding: { mend }, own, task }: Wanted,
): string => {
  const path = [...entry, mend.key]
  if ("set" in mend) return JsonEdit.set(text, path, String(mend.set))
  const definition = config.definitionOf(own, task)!
  const isNew = JsonEdit.nodeAt(text, path)?.type !== "array"
  const entries = [
    ...(isNew ? inherited(config, definition, mend.key) : []),
    ...(mend.key === "inputs" && needsDefaults(definition.inputs) ? [DEFAULT_INPUTS] : []),
    ...mend.add,
  ]
  return JsonEdit.add(isNew ? JsonEdit.set(text, path, "[]") : text, path, entries.map(entryText))
}

/** An entry for `package#task` takes the place of the same file's entry for `task`, so it starts as a copy of that. */
const copyGeneral = (text: string, general: ReadonlyArray<string>, named: ReadonlyArray<string>): string =>
  (JsonEdit.nodeAt(text, general)?.children ?? []).reduce((edited, { children: [key, value] = [] }) => {
    const path = [...named, String(key?.value)]
    return value === undefined || JsonEdit.nodeAt(edited, path)
      ? edited
      : JsonEdit.set(edited, path, JsonEdit.sourceOf(text, value))
  }, text)

type Place = "general" | "named" | "named copy" | "package"

const drafted = (loaded: Loaded, draft: Draft, place: Place, all: ReadonlyArray<Wanted>): Draft["texts"] => {
  const { reader, monorepo } = loaded
  const texts = new Map(draft.texts)
  for (const wanted of all) {
    const { own, task } = wanted
    const name = place === "package" ? Paths.child(own.folder, FILE) : FILE
    const found = texts.get(name) ?? readText(reader.files, Paths.child(monorepo.root, name)) ?? "{}\n"
    const table = JsonEdit.nodeAt(found, ["pipeline"]) ? "pipeline" : "tasks"
    const entry = [table, place.startsWith("named") && !monorepo.single ? `${own.name}#${task}` : task]
    const text = place === "named copy" ? copyGeneral(found, [table, task], entry) : found
    texts.set(name, edit(text, entry, draft.config, wanted))
  }
  return texts
}

/** Gives the draft with these mends of one task, if the place serves all of them. */
const attempt = async (
  loaded: Loaded,
  draft: Draft,
  place: Place,
  all: ReadonlyArray<Wanted>,
): Promise<Draft | undefined> => {
  const { monorepo } = loaded
  const { task } = all[0]!
  const texts = drafted(loaded, draft, place, all)
  const config = await configWith(loaded, texts).catch(() => undefined)
  if (config === undefined || !all.every((wanted) => isMended(config, wanted))) return undefined
  const changesOf = (own: Package): Array<Change> =>
    all.flatMap((wanted) => (wanted.own === own || !own.scripts.has(task) ? wanted.finding.mend : []))
  const intact = [...monorepo.packages.values()].every((own) =>
    keeps(draft.config.definitionOf(own, task), config.definitionOf(own, task), changesOf(own)),
  )
  // Two tasks may each have read what the other puts out.
  const tasks = all.map(({ own }) => `${own.name}#${task}`)
  const plans = orElse(() => buildTaskGraph(monorepo, config, { tasks, selection: { packages: [] } }).length > 0, false)
  return intact && plans ? { texts, config } : undefined
}

const mendAll = async (loaded: Loaded, wanted: ReadonlyArray<Wanted>): Promise<Draft> => {
  let draft: Draft = { texts: new Map(), config: loaded.config }
  const packages = [...loaded.monorepo.packages.values()].filter(({ name }) => name !== ROOT)
  // What every package with the script needs is said once.
  for (const same of groupBy(wanted, ({ task, finding }) => `${task} ${finding.mend.line}`).values()) {
    const needers = new Set(same.map(({ own }) => own))
    const others = packages.filter((own) => own.scripts.has(same[0]!.task) && !needers.has(own))
    if (others.length === 0 && same[0]!.finding.mend.key !== "dependsOn")
      draft = (await attempt(loaded, draft, "general", same)) ?? draft
  }
  for (const all of groupBy(wanted, ({ finding }) => finding.task).values())
    for (const place of ["named", "named copy", "package"] as const) {
      const open = all.filter((each) => !isMended(draft.config, each))
      if (open.length > 0) draft = (await attempt(loaded, draft, place, open)) ?? draft
    }
  return draft
}

/** In UTF-8, with the byte-order mark and the line ends that the file had. A link stays a link. */
const save = (files: FilesService, path: string, text: string): void => {
  const old = files.read(path) ?? new Uint8Array()
  const mark = old[0] === 0xef ? "\ufeff" : ""
  files.write(realPath(files, path), mark + (old.includes(0x0d) ? text.replaceAll("\n", "\r\n") : text))
}

/** `findings` are those of an audit of this workspace. */
export const fix = (loaded: Loaded, findings: ReadonlyArray<Finding>): Effect.Effect<Fixed, AuditError> =>
  Effect.tryPromise({
    catch: (thrown) => new AuditError({ message: `The mends cannot be written: ${messageOf(thrown)}` }),
    try: async () => {
      const { monorepo, reader } = loaded
      const wanted = findings.map((finding): Wanted => {
        const id = monorepo.single ? `${ROOT}#${finding.task}` : finding.task
        const mark = id.indexOf("#")
        return { finding, own: monorepo.packages.get(id.slice(0, mark))!, task: id.slice(mark + 1) }
      })
      // The files may have been edited while the tasks ran.
      const { texts, config } = await mendAll({ ...loaded, config: await configWith(loaded, new Map()) }, wanted)
      for (const [name, text] of texts) save(reader.files, Paths.child(monorepo.root, name), text)
      return {
        written: [...texts.keys()],
        left: wanted.flatMap((each) => (isMended(config, each) ? [] : each.finding)),
      }
    },
  })
