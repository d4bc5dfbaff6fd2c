/** Reads from a plan, and from the files of its keys, what each task declares. */
import type { Fingerprint } from "../cache/Fingerprint.js"
import { realPath } from "../files/git/Reading.js"
import * as Selector from "../files/Selector.js"
import type { GitStatus } from "../files/Sources.js"
import type { SetDigest } from "../files/WalkCache.js"
import type { CacheSpec, FileSet, Node, Plan } from "../plan/Plan.js"
import type { FilesService } from "../services/Files.js"
import * as Paths from "../text/Paths.js"
import { orElse } from "../text/Text.js"
import * as Wildcards from "../text/Wildcards.js"
import type { CompiledTask, Loaded } from "../workspace/Compile.js"
import { envRules } from "../workspace/EnvRules.js"
import type { TaskFacts } from "./Facts.js"

export interface Checkout {
  readonly plan: Plan
  readonly files: FilesService
  /** The root without links, as traces have it. */
  readonly realRoot: string
  readonly gitStatus: (path: string) => GitStatus
}

type FileFacts = Pick<TaskFacts, "holds" | "excludes" | "changed" | "output" | "hasOutputs">

/** Gives what a node declares of files, from its fingerprints before and after the run. Nodes share their sets. */
export const ofFiles = ({
  plan: { root },
  files,
  realRoot,
  gitStatus,
}: Checkout): ((node: Node, before: Fingerprint | undefined, after: Fingerprint | undefined) => FileFacts) => {
  const selectors = new Map<FileSet, Selector.Selector>()
  const selectorOf = (set: FileSet): Selector.Selector =>
    selectors.get(set) ?? selectors.set(set, Selector.make(files, set)).get(set)!
  /** A trace has a file that lies behind a link under its real name. */
  const realName = (path: string): string =>
    Paths.relative(
      realRoot,
      orElse(() => realPath(files, path), path),
    )
  const listings = new Map<SetDigest["digest"], ReadonlyMap<string, string>>()
  const contentsOf = (fingerprint: Fingerprint | undefined): Array<ReadonlyMap<string, string>> =>
    (fingerprint?.parts.sets ?? []).map(({ seen }) => {
      if (listings.has(seen.digest)) return listings.get(seen.digest)!
      const folders = new Map<string, string>()
      const contents = new Map<string, string>()
      for (const { path, folder, name, kind, content, indirect } of seen.files) {
        if (!folders.has(folder)) folders.set(folder, realName(folder))
        contents.set(path, content)
        if (kind === "file")
          contents.set(
            indirect ? realName(Paths.child(folder, name)) : Paths.child(folders.get(folder)!, name),
            content,
          )
      }
      return listings.set(seen.digest, contents).get(seen.digest)!
    })

  return ({ work, cache }, before, after) => {
    const [then, now] = [contentsOf(before), contentsOf(after ?? before)]
    const contentIn = (all: typeof now, path: string): string | undefined => all.find((set) => set.has(path))?.get(path)
    const sets = (after ?? before)?.parts.sets.map(({ set }) => set) ?? []
    const others = [...(work._tag === "Command" ? work.command.env.files : []), ...(cache?.externalPaths?.() ?? [])]
    const wouldHold = (path: string, absolute: string): boolean =>
      sets.some((set) =>
        set.tracked && Paths.contains(set.cwd, absolute) && gitStatus(path) !== "ignored"
          ? !Selector.excludes(Selector.forTracked(selectorOf(set)), absolute)
          : Selector.selects(selectorOf(set), absolute),
      ) && orElse(() => files.stat(absolute) === undefined, false)
    const outputs = work._tag === "Command" && cache ? selectorOf(cache.outputs) : { include: [], exclude: [] }
    return {
      holds: (path) => {
        if (contentIn(now, path) !== undefined) return true
        const absolute = Paths.resolve(root, path)
        return others.some((other) => Paths.contains(other, absolute)) || wouldHold(path, absolute)
      },
      excludes: (path) => sets.some((set) => Selector.excludes(selectorOf(set), Paths.resolve(root, path))),
      changed: (path) => contentIn(then, path) !== contentIn(now, path),
      output: (path) => {
        const absolute = Paths.resolve(root, path)
        if (Selector.excludes(outputs, absolute)) return "excluded"
        return Selector.selects(outputs, absolute) ? "declared" : undefined
      },
      hasOutputs: outputs.include.length > 0,
    }
  }
}

type SettingFacts = Pick<TaskFacts, "hashes" | "receives" | "lists">

/** For a task of a config in code, which gets every variable. */
export const ofCode = ({ work }: Node, spec: CacheSpec | undefined, windows: boolean): SettingFacts => {
  const matches = Wildcards.matcher(spec?.env ?? [], windows)
  const configured = work._tag === "Command" ? { ...work.command.env.variables, ...work.command.env.computed } : {}
  return {
    hashes: (name) => matches(name) || Object.hasOwn(configured, name),
    receives: () => true,
    lists: {
      inputs: spec?.inputs.flatMap((input) => (input._tag === "Files" ? input.files.patterns : input._tag)) ?? [],
      outputs: spec?.outputs.patterns ?? [],
      env: spec?.env ?? [],
      dependsOn: [],
      inputCommands: spec?.inputs.flatMap((input) => (input._tag === "Resolver" ? input.resolver.name : [])) ?? [],
    },
  }
}

/** A plan names only the variables that are set, and a task may read one that is not. So the rules are asked again. */
export const ofWorkspace = (loaded: Loaded, task: CompiledTask, names: ReadonlyArray<string>): SettingFacts => {
  const env = { ...Object.fromEntries(names.map((name) => [name, ""])), ...loaded.reader.env }
  const options = { envMode: task.env.mode, frameworkInference: task.env.framework !== undefined }
  const rules = envRules({ ...loaded.reader, env }, loaded.config, options, loaded.monorepo)(task)
  const hashed = new Set([...rules.global, ...rules.configured, ...rules.inferred])
  return { hashes: (name) => hashed.has(name), receives: rules.sees ?? (() => true), lists: task.definition }
}
