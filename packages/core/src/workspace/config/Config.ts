/** Reads a workspace's turbo.json and gantry.json files into one config. */
import * as Paths from "../../text/Paths.js"
import { didYouMean } from "../../text/Suggest.js"
import { type Config, type Keep, type Monorepo, type Reader, ROOT, WorkspaceError } from "../Model.js"
import { pointAt } from "../Excerpt.js"
import { isRecord } from "../Json.js"
import { readText } from "../Source.js"
import { conflictIn } from "./Definition.js"
import type { ConfigFile, Layer, Settings } from "./Layer.js"
import { type BadExtends, Layers, overlay } from "./Merge.js"
import { tasksFrom } from "./Tasks.js"

export interface ConfigOptions {
  /** Stands in for the root's turbo.json; absolute. */
  readonly rootFile?: string | undefined
  readonly keep?: Keep | undefined
}

const find = ({ files }: Reader, { root, packages }: Monorepo, { rootFile }: ConfigOptions): Array<ConfigFile> => {
  const all: Array<ConfigFile> = []
  const add = (owner: string, kind: ConfigFile["kind"], name: string): boolean => {
    const text = readText(
      files,
      Paths.isAbsolute(name) || name.startsWith("..") ? Paths.resolve(root, name) : Paths.child(root, name),
    )
    if (text !== undefined) all.push({ name, text, owner, kind })
    return text !== undefined
  }
  for (const { name: owner, folder } of packages.values()) {
    // The root may be listed among its own packages.
    if (folder === "" && owner !== ROOT) continue
    const turbo = Paths.child(folder, "turbo.json")
    if (owner === ROOT && rootFile !== undefined) {
      if (!add(owner, "turbo", Paths.relative(root, rootFile)))
        throw new WorkspaceError({ message: `There is no file ${rootFile}. Check --root-turbo-json.` })
    } else if ([add(owner, "turbo", turbo), add(owner, "turbo", `${turbo}c`)].every(Boolean))
      throw new WorkspaceError({ message: `There are both ${turbo} and ${turbo}c. Remove one of them.` })
    add(owner, "gantry", Paths.child(folder, "gantry.json"))
  }
  return all
}

const settingsOf = (layers: ReadonlyArray<Layer>): Settings =>
  layers.reduce(
    (below: Settings, { settings }) => ({
      ...overlay(below, settings),
      remoteCache: { ...below.remoteCache, ...settings.remoteCache },
      futureFlags: { ...below.futureFlags, ...settings.futureFlags },
    }),
    {},
  )

/** Before 1.7, Turborepo cached two folders for a task without `outputs`. A tag such as `latest` is later than that. */
const predatesExplicitOutputs = ({ packages }: Monorepo): boolean => {
  const { devDependencies, dependencies } = packages.get(ROOT)?.manifest ?? {}
  const wanted = [devDependencies, dependencies].map((list) => isRecord(list) && list["turbo"]).find(Boolean)
  if (typeof wanted !== "string") return true
  const [, major, minor = "0"] = /(\d+)(?:\.(\d+))?/.exec(wanted) ?? []
  return major === "0" || (major === "1" && Number(minor) < 7)
}

interface Fault {
  readonly file: string
  readonly path: ReadonlyArray<string | number>
  readonly message: string
}

const ofExtends = ({ layer, target, cycle }: BadExtends, { packages }: Monorepo): Fault => ({
  file: layer.name,
  path: ["extends", layer.extends?.indexOf(target) ?? 0],
  message: cycle
    ? `These configs extend each other: ${cycle.join(" -> ")}. Remove one of the links.`
    : packages.has(target)
      ? `The package "${target}" has no turbo.json or gantry.json to extend.`
      : `There is no package "${target}" to extend.${didYouMean(target, packages.keys())}`,
})

/** Keys can contradict each other only once they are merged, and it matters only where there is a script to run. */
const findConflict = (
  all: ReadonlyArray<Layer>,
  layers: Layers,
  monorepo: Monorepo,
  config: Config,
): Fault | undefined => {
  const suspects = all.flatMap(({ entries }) =>
    entries.filter(({ shared, own }) => shared.interactive || shared.interruptible || own.cutoff),
  )
  for (const task of new Set(suspects.map(({ name }) => name.slice(name.indexOf("#") + 1)))) {
    for (const own of monorepo.packages.values()) {
      const definition = own.scripts.has(task) ? config.definitionOf(own, task) : undefined
      const conflict = definition && conflictIn(definition)
      if (conflict === undefined) continue
      const [key, advice] = conflict
      const entries = layers.entriesOf(own.name, task, monorepo.single || own.name !== ROOT)
      const { file, name } = entries.findLast((entry) => key in entry.shared || key in entry.own)!
      const { table } = all.find((layer) => layer.name === file)!
      return { file, path: [table, name, key], message: `${monorepo.single ? task : `${own.name}#${task}`} ${advice}` }
    }
  }
  return undefined
}

const assemble = (found: ReadonlyArray<ConfigFile>, layers: Layers, monorepo: Monorepo): Config => {
  const roots = layers.of(ROOT)
  const settings = settingsOf(roots)
  const old = roots[0]?.table === "pipeline"
  const lax = roots.length === 0 || (old && settings.globalPassThroughEnv === undefined)
  const globalInputs = settings.globalInputs ?? []
  return {
    files: roots.map((layer) => layer.name),
    filesOf: ({ name }) => layers.of(name).map((layer) => layer.name),
    version: old ? 1 : 2,
    globalDependencies: [...(settings.globalDependencies ?? []), ...(settings.globalDotEnv ?? [])].filter(Boolean),
    globalInputs,
    globalEnv: [...new Set([...(settings.globalEnv ?? []), ...(settings.globalDependenciesEnv ?? [])])].sort(),
    globalPassThroughEnv: settings.globalPassThroughEnv?.toSorted() ?? null,
    envMode: settings.envMode ?? (lax ? "loose" : "strict"),
    concurrency: settings.concurrency,
    cacheDir: settings.cacheDir,
    // "0" is Turborepo's default, and sets no bound of the config's own.
    cacheMaxBytes: settings.cacheMaxBytes || undefined,
    cacheMaxAgeMs: settings.cacheMaxAgeMs || undefined,
    ui: settings.ui,
    remoteCache: settings.remoteCache ?? {},
    scriptRunner: settings.scriptRunner ?? "direct",
    resources: settings.resources ?? {},
    futureFlags: settings.futureFlags ?? {},
    tagsOf: ({ name }) =>
      layers.of(name).reduce((below, { tags }) => (tags ? overlay(below, { tags }) : below), NO_TAGS).tags,
    locate: (own, task, message, link) => {
      const key = link?.join(" ") ?? ""
      const entries = layers.entriesOf(own.name, task, monorepo.single || own.name !== ROOT)
      const entry = entries.findLast(({ offsets }) => Object.hasOwn(offsets, key))
      const file = found.find(({ name }) => name === entry?.file)
      return entry && file ? pointAt(file, entry.offsets[key]!, (link?.[1] ?? entry.name).length + 2, message) : message
    },
    ...tasksFrom(layers, monorepo, {
      globalInputs,
      defaultOutputs: old && predatesExplicitOutputs(monorepo) ? ["dist/**", "build/**"] : [],
      inferEnvMode: old && settings.envMode === undefined,
    }),
  }
}

const NO_TAGS: { readonly tags: ReadonlyArray<string> } = { tags: [] }

export const readConfig = async (reader: Reader, monorepo: Monorepo, options: ConfigOptions = {}): Promise<Config> => {
  const search = (): Array<ConfigFile> => find(reader, monorepo, options)
  const found = options.keep ? await options.keep("configs", search) : search()
  const decodeAll = async (): Promise<Array<Layer>> => {
    const { decode } = await import("./Decode.js")
    return found.map((file) => decode(file, monorepo.single))
  }
  const all =
    found.length === 0 ? [] : await reader.remember("config", JSON.stringify([found, monorepo.single]), decodeAll)
  const layers = new Layers(all)
  const broken = layers.link()
  const config = assemble(found, layers, monorepo)
  const fault = broken ? ofExtends(broken, monorepo) : findConflict(all, layers, monorepo, config)
  if (fault !== undefined) {
    const { describe } = await import("../Jsonc.js")
    const file = found.find(({ name }) => name === fault.file)!
    throw new WorkspaceError({ message: describe(file, fault.path, "key", fault.message) })
  }
  for (const { warnings } of all) for (const warning of warnings) reader.warn(warning)
  return config
}
