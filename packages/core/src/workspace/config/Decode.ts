/** Checks a config file and turns it into a layer. It loads only when a config has changed. */
import * as Either from "effect/Either"
import { ArrayFormatter } from "effect/ParseResult"
import * as Schema from "effect/Schema"
import { toMillis } from "../../definition/Command.js"
import { parseAge, parseSize } from "../../text/Quantities.js"
import { nearest } from "../../text/Suggest.js"
import { describe, offsetsIn, parse, type Path } from "../Jsonc.js"
import { ROOT, WorkspaceError } from "../Model.js"
import { isRecord } from "../Json.js"
import { faultOf, FOLLOWED_FLAGS, OTHER_FLAGS, type Place } from "./Keys.js"
import { type Entry, EXTENDS, FROM_ROOT, type ConfigFile, type Layer, type Settings } from "./Layer.js"
import * as Lists from "./Lists.js"
import * as Schemas from "./Schemas.js"

type Present<A> = { [Key in keyof A]?: Exclude<A[Key], undefined> }

/** Without its undefined fields, which would hide those of a layer below. */
const present = <A extends object>(fields: A): Present<A> =>
  Object.fromEntries(Object.entries(fields).filter(([, value]) => value !== undefined)) as Present<A>

class Decoder {
  /** The keys that were passed over. */
  readonly ignored = new Set<string>()
  readonly warnings: Array<string> = []

  readonly offsetOf: (path: Path) => number

  constructor(readonly file: ConfigFile) {
    this.offsetOf = offsetsIn(file)
  }

  fail(path: Path, part: "key" | "value", message: string): never {
    throw new WorkspaceError({ message: describe(this.file, path, part, message) })
  }

  /** The object with only the keys that `fields` has. A null stands for an absent key. */
  sift(value: unknown, path: Path, place: Place, fields: object, own: object = {}): unknown {
    if (!isRecord(value)) return value
    const known = Object.keys(fields).filter((key) => this.file.kind === "gantry" || !(key in own))
    const kept: Record<string, unknown> = {}
    for (const [key, inner] of Object.entries(value)) {
      if (inner === null || key === "//") continue
      const at = [...path, key]
      if (!known.includes(key)) {
        const fault = faultOf(key, place, known)
        if (fault !== undefined) this.fail(at, "key", fault)
        this.ignored.add(place === "task" ? key : at.join("."))
      } else if (key === "global") kept[key] = this.sift(inner, at, key, Schemas.Global.fields)
      else if (key === "remoteCache") kept[key] = this.sift(inner, at, key, Schemas.RemoteCache.fields)
      else kept[key] = inner
    }
    return kept
  }

  decode<A, I>(schema: Schema.Schema<A, I>, value: unknown, path: Path): A {
    const result = Schema.decodeUnknownEither(schema, { onExcessProperty: "error" })(value)
    if (Either.isRight(result)) return result.right
    const issue = ArrayFormatter.formatErrorSync(result.left)[0]!
    const at = [...path, ...issue.path.filter((step) => typeof step !== "symbol")]
    const key = at.findLast((step) => typeof step === "string")
    if (issue._tag === "Missing") this.fail(at, "value", `This needs a "${key}".`)
    return this.fail(at, "value", `${key === at.at(-1) ? "" : "Each entry of "}"${key}" must be ${issue.message}.`)
  }

  list(entries: ReadonlyArray<unknown> | undefined, path: Path, rule: Lists.Rule): void {
    entries?.forEach((entry, index) => {
      if (typeof entry !== "string" || entry === EXTENDS) return
      const fault = entry.includes("\ufffd") ? "This is in another encoding. Save the file as UTF-8." : rule(entry)
      if (fault !== undefined) this.fail([...path, index], "value", fault)
    })
  }

  globs(entries: ReadonlyArray<unknown> | undefined, path: Path, rule = Lists.glob): void {
    this.names(entries, path, rule, "a file")
  }

  variables(entries: ReadonlyArray<unknown> | undefined, path: Path): void {
    this.names(entries, path, Lists.variable, "a variable")
  }

  private names(entries: ReadonlyArray<unknown> | undefined, path: Path, rule: Lists.Rule, of: string): void {
    this.list(entries, path, rule)
    entries?.forEach((entry, index) => {
      const oddity = typeof entry === "string" && entry !== EXTENDS && Lists.oddityOf(entry)
      if (oddity)
        this.warnings.push(describe(this.file, [...path, index], "value", `${oddity} It is read as ${of}'s name.`))
    })
  }
}

const variablesIn = (list: ReadonlyArray<string> | undefined): Array<string> | undefined =>
  list?.flatMap((entry) => (Lists.isVariable(entry) ? entry.slice(1) : entry === EXTENDS ? entry : []))

const checkLists = (decoder: Decoder, task: Schemas.OldTask, path: Path, old: boolean): void => {
  decoder.list(task.dependsOn, [...path, "dependsOn"], Lists.orVariable(Lists.dependency, old, "env"))
  decoder.list(task.with, [...path, "with"], Lists.companion)
  decoder.globs(task.inputs, [...path, "inputs"])
  for (const key of ["outputs", "dotEnv"] as const) decoder.globs(task[key], [...path, key])
  for (const key of ["env", "passThroughEnv"] as const) decoder.variables(task[key], [...path, key])
  task.inputs?.forEach((group, index) => {
    if (typeof group === "string") return
    const at = [...path, "inputs", index]
    decoder.globs(group.globs, [...at, "globs"])
    decoder.list(group.from, [...at, "from"], Lists.dependency)
    if (group.from && group.mode !== "dependencyOutputs")
      decoder.fail([...at, "from"], "key", '"from" needs "mode": "dependencyOutputs".')
  })
}

const LINKS = ["dependsOn", "with"] as const

const entryOf = (decoder: Decoder, table: Layer["table"], name: string, value: unknown, single: boolean): Entry => {
  const path = [table, name]
  const old = table === "pipeline"
  const inRoot = decoder.file.owner === ROOT
  if (name.includes("#") && (single || !inRoot)) {
    const where = single ? "A single package" : "A package's config"
    decoder.fail(
      path,
      "key",
      `${where} names its tasks without a package. Write "${name.slice(name.indexOf("#") + 1)}".`,
    )
  }
  if (!isRecord(value)) decoder.fail(path, "value", `The task "${name}" must be an object, at least {}.`)
  const sifted = decoder.sift(value, path, "task", (old ? Schemas.OldTask : Schemas.Task).fields, Schemas.ownTaskKeys)
  const task = decoder.decode(Schemas.OldTask, sifted, path)
  if (inRoot && task.extends !== undefined)
    decoder.fail([...path, "extends"], "key", `A task of the root's config has nothing to extend. Remove "extends".`)
  checkLists(decoder, task, path, old)
  const { inputs, dotEnv, outputs, env, passThroughEnv, envMode, cache, persistent, interactive, interruptible } = task
  const { readyWhen, teardown, stopSignal, retry, resources, envFile, cutoff, clean, platform } = task
  return {
    name,
    file: decoder.file.name,
    fresh: task.extends === false,
    offsets: Object.fromEntries([
      ["", decoder.offsetOf(path)],
      ...LINKS.flatMap((list) =>
        (task[list] ?? []).map((link, at) => [`${list} ${link}`, decoder.offsetOf([...path, list, at])]),
      ),
    ]),
    shared: present({
      ...{ inputs, dotEnv, outputs, env, passThroughEnv, envMode, cache, persistent, interactive, interruptible },
      dependsOn: task.dependsOn?.filter((entry) => !Lists.isVariable(entry)),
      dependsOnEnv: old ? variablesIn(task.dependsOn) : undefined,
      with: task.with,
      outputLogs: task.outputLogs ?? task.outputMode,
      tags: task.tags,
      experimentalCI: task.experimentalCI,
    }),
    own: present({
      ...{ readyWhen, teardown, stopSignal, retry, resources, envFile, cutoff, clean, platform },
      dependencyInputs: task.dependencyInputs,
      inputCommands: task.inputCommands,
      readyTimeout: toMillis(task.readyTimeout),
      completedTimeout: toMillis(task.completedTimeout),
      teardownTimeout: toMillis(task.teardownTimeout),
      stopTimeout: toMillis(task.stopTimeout),
    }),
  }
}

const checkFlags = (decoder: Decoder, flags: Readonly<Record<string, boolean>>): void => {
  for (const [flag, on] of Object.entries(flags)) {
    const meant = nearest(flag, [...FOLLOWED_FLAGS, ...OTHER_FLAGS]) ?? flag
    if (meant !== flag)
      decoder.fail(["futureFlags", flag], "key", `There is no flag "${flag}". Did you mean "${meant}"?`)
    if (on && !FOLLOWED_FLAGS.includes(flag)) decoder.ignored.add(`futureFlags.${flag}`)
  }
}

const fromRoot = (globs: ReadonlyArray<string> | undefined): Array<string> | undefined =>
  globs?.map((glob) => glob.replace(`${FROM_ROOT}/`, ""))

const settingsOf = (decoder: Decoder, file: Schemas.File, old: boolean): Settings => {
  const { global = {} } = file
  for (const key of Object.keys(global)) {
    const twin = key === "env" ? "globalEnv" : key === "passThroughEnv" ? "globalPassThroughEnv" : key
    if (twin in file) decoder.fail([twin], "key", `"global.${key}" says this too. Keep one of them.`)
  }
  decoder.globs(file.globalDependencies, ["globalDependencies"], Lists.orVariable(Lists.glob, old, "globalEnv"))
  decoder.globs(file.globalDotEnv, ["globalDotEnv"])
  decoder.globs(global.inputs, ["global", "inputs"])
  for (const key of ["globalEnv", "globalPassThroughEnv"] as const) decoder.variables(file[key], [key])
  for (const key of ["env", "passThroughEnv"] as const) decoder.variables(global[key], ["global", key])
  checkFlags(decoder, file.futureFlags ?? {})
  const all = { ...file, ...global }
  return present({
    globalDependencies: fromRoot(file.globalDependencies?.filter((entry) => !Lists.isVariable(entry))),
    globalDependenciesEnv: variablesIn(file.globalDependencies),
    globalDotEnv: fromRoot(file.globalDotEnv),
    globalInputs: fromRoot(global.inputs),
    globalEnv: global.env ?? file.globalEnv,
    globalPassThroughEnv: global.passThroughEnv ?? file.globalPassThroughEnv,
    envMode: all.envMode,
    concurrency: all.concurrency?.toString(),
    cacheDir: all.cacheDir,
    cacheMaxBytes: parseSize(all.cacheMaxSize ?? ""),
    cacheMaxAgeMs: parseAge(all.cacheMaxAge ?? ""),
    ui: all.ui === "stream-with-experimental-timestamps" ? ("stream" as const) : all.ui,
    remoteCache: all.remoteCache,
    scriptRunner: file.scriptRunner,
    resources: file.resources,
    futureFlags: file.futureFlags,
  })
}

const checkExtends = (decoder: Decoder, names: ReadonlyArray<string> | undefined): void => {
  const { owner, kind } = decoder.file
  if (owner === ROOT) {
    if (names)
      decoder.fail(
        ["extends"],
        "key",
        `The root's config has nothing to extend. Remove "extends", or run in the workspace that this package belongs to.`,
      )
  } else if (names === undefined) {
    if (kind === "turbo") decoder.fail([], "value", `A package's config needs "extends": ["//"].`)
  } else if (names[0] !== ROOT) decoder.fail(["extends", 0], "value", '"extends" must start with "//", the root.')
}

export const decode = (found: ConfigFile, single: boolean): Layer => {
  const decoder: Decoder = new Decoder(found)
  const { name, owner, kind } = found
  const written = parse(found)
  const sifted =
    owner === ROOT
      ? decoder.sift(written, [], "root", Schemas.File.fields, Schemas.ownRootKeys)
      : decoder.sift(written, [], "package", Schemas.packageKeys)
  const file = decoder.decode(Schemas.File, sifted, [])
  if (file.tasks && file.pipeline)
    decoder.fail(["pipeline"], "key", 'There are both "tasks" and "pipeline". Move all tasks into "tasks".')
  checkExtends(decoder, file.extends)
  const table = file.pipeline ? "pipeline" : "tasks"
  const settings = settingsOf(decoder, file, table === "pipeline")
  const tasks = written[table]
  const entries = Object.entries(isRecord(tasks) ? tasks : {}).flatMap(([task, value]) =>
    task === "//" ? [] : entryOf(decoder, table, task, value, single),
  )
  const ignored = [...decoder.ignored].map((key) => `"${key}"`).join(", ")
  const { warnings } = decoder
  if (ignored !== "") warnings.push(`${name}: Gantry does not have ${ignored}, and goes on without.`)
  return { name, owner, kind, table, extends: file.extends, tags: file.tags, settings, entries, warnings }
}
