/** Reads a workspace, and plans runs in it. The CLI and `Workspace.load` both come through here. */
import * as Effect from "effect/Effect"
import * as Either from "effect/Either"
import { DEFAULT_DIRECTORY, type Options as CacheOptions } from "../cache/Options.js"
import { readOnly } from "../cache/ReadOnlyStore.js"
import { PipelineError } from "../definition/PipelineError.js"
import { Files, type FilesService } from "../services/Files.js"
import { Host, type HostService } from "../services/Host.js"
import { Store } from "../services/Store.js"
import * as Paths from "../text/Paths.js"
import { decodeFile, messageOf } from "../text/Text.js"
import { compile, type Compiled, type CompileOptions, type Loaded, RUNNING } from "./Compile.js"
import { readConfig } from "./config/Config.js"
import { findRoot, readMonorepo } from "./Discovery.js"
import { readSlices } from "./lockfiles/Slices.js"
import { Memo } from "./Memo.js"
import { type Config, type Keep, type Monorepo, type Reader, type Selection, WorkspaceError } from "./Model.js"
import { scriptRunner } from "./scripts/Runner.js"
import * as Settings from "./Settings.js"
import { buildTaskGraph } from "./TaskGraph.js"

const DEFAULT_CONCURRENCY = 10

export interface LoadOptions {
  /** A folder in the workspace, absolute; the working directory by default. */
  readonly cwd?: string | undefined
  readonly singlePackage?: boolean | undefined
  /** Makes no store where there is none, as in a dry run. */
  readonly readOnly?: boolean | undefined
  /** Stands in for the root's turbo.json; absolute. */
  readonly rootConfig?: string | undefined
  /** Wins over the config's; relative to the root. */
  readonly cacheDir?: string | undefined
  readonly keep?: Keep | undefined
}

export interface Workspace extends Loaded {
  /** What the variables and the config ask of a run. Flags and options win over these. */
  readonly defaults: { readonly maxConcurrency: number; readonly cache: CacheOptions }
  /** What reading and planning have warned of so far. */
  readonly warnings: ReadonlySet<string>
}

export interface PlanOptions extends CompileOptions {
  /** `task` or `package#task`. */
  readonly tasks: ReadonlyArray<string>
  readonly only?: boolean | undefined
}

const toWorkspaceError = (thrown: unknown): WorkspaceError =>
  thrown instanceof WorkspaceError
    ? thrown
    : new WorkspaceError({
        message:
          thrown instanceof PipelineError ? thrown.message : `The workspace cannot be read: ${messageOf(thrown)}`,
      })

/** The memo spares a run the config's Schema, so its place must be guessed before that has checked the config. */
const guessCacheDir = (files: FilesService, root: string): string | undefined => {
  for (const name of ["gantry.json", "turbo.json", "turbo.jsonc"]) {
    const path = Paths.child(root, name)
    const bytes = (files.statTarget(path)?.size ?? Infinity) < 1 << 20 ? files.read(path) : undefined
    const guess = bytes && /"cacheDir"\s*:\s*"([^"\\]+)"/.exec(decodeFile(bytes))?.[1]
    if (guess) return guess
  }
  return undefined
}

const defaultsOf = (
  host: HostService,
  env: Reader["env"],
  config: Config,
  directory: string,
): Workspace["defaults"] => {
  const concurrency = Settings.concurrency(host.cores)
  // A bound of zero is no bound.
  const maxBytes = Settings.variable(env, "CACHE_MAX_SIZE", Settings.size) ?? config.cacheMaxBytes
  const maxAgeMs = Settings.variable(env, "CACHE_MAX_AGE", Settings.age) ?? config.cacheMaxAgeMs
  return {
    maxConcurrency:
      Settings.variable(env, "CONCURRENCY", concurrency) ??
      concurrency.parse(config.concurrency ?? "") ??
      DEFAULT_CONCURRENCY,
    cache: {
      directory,
      ...Settings.cacheAccess(env),
      maxBytes: maxBytes === 0 ? Infinity : maxBytes,
      maxAgeMs: maxAgeMs || undefined,
    },
  }
}

const keptMonorepo = async (reader: Reader, root: string, { keep, singlePackage }: LoadOptions): Promise<Monorepo> => {
  const options = { single: singlePackage }
  if (keep === undefined) return readMonorepo(reader, root, options)
  const { packages, warnings, ...rest } = await keep("monorepo", async () => {
    const warnings: Array<string> = []
    const read = await readMonorepo({ ...reader, warn: (message) => void warnings.push(message) }, root, options)
    const packages = Array.from(read.packages.values(), (own) => ({ ...own, scripts: [...own.scripts] }))
    return { ...read, packages, warnings }
  })
  for (const warning of warnings) reader.warn(warning)
  return { ...rest, packages: new Map(packages.map((own) => [own.name, { ...own, scripts: new Map(own.scripts) }])) }
}

export const load = (options: LoadOptions): Effect.Effect<Workspace, WorkspaceError, Host | Files | Store> =>
  Effect.flatMap(Effect.all([Host, Files, Store]), ([host, files, store]) =>
    Effect.tryPromise({
      catch: toWorkspaceError,
      try: async () => {
        const cwd = options.cwd ?? host.cwd()
        const root = await findRoot(files, cwd)
        if (root === undefined) throw new WorkspaceError({ message: `There is no package.json in ${cwd} or above it.` })
        const env = host.env()
        const windows = host.platform === "win32"
        const path = (name: string): string | undefined => {
          const text = Settings.variable(env, name, Settings.anyText)
          return text && Paths.toSlashes(text, windows)
        }
        const named = options.cacheDir ?? path("CACHE_DIR")
        const otherConfig = path("ROOT_TURBO_JSON")
        const rootFile = options.rootConfig ?? (otherConfig && Paths.resolve(cwd, otherConfig))
        const guess = named ?? guessCacheDir(files, root) ?? DEFAULT_DIRECTORY
        const memo = new Memo(
          files,
          (options.readOnly ? readOnly(store, files, env) : store).open(Paths.resolve(root, guess)),
          root,
        )
        const warnings = new Set<string>()
        const reader: Reader = {
          files,
          env,
          windows,
          warn: (message) => void warnings.add(message),
          remember: memo.remember,
        }
        const monorepo = await keptMonorepo(reader, root, options)
        const config = await readConfig(reader, monorepo, { rootFile, keep: options.keep })
        const slices = await readSlices(reader, monorepo)
        const cacheDir = named ?? config.cacheDir ?? DEFAULT_DIRECTORY
        if (cacheDir === guess) memo.save()
        const defaults = defaultsOf(host, env, config, cacheDir)
        return {
          reader,
          monorepo,
          config,
          slices,
          runner: scriptRunner(reader, monorepo, config),
          cwd,
          defaults,
          warnings,
        }
      },
    }),
  )

/** A script that starts a run in which it is itself a task would never end. */
const refuseRecursion = ({ reader, monorepo }: Workspace, { tasks }: Compiled): void => {
  const above = new Set(reader.env[RUNNING]?.split("\n"))
  const again =
    above.size === 0
      ? undefined
      : tasks.find((task) => task.script !== undefined && above.has(`${monorepo.root} ${task.id}`))
  if (again === undefined) return
  throw new WorkspaceError({
    message: `The script of ${again.id} (${again.script}) starts Gantry on a run that holds ${again.id} again, which would never end. Rename the script, or filter the inner run.`,
  })
}

export const plan = (
  workspace: Workspace,
  selection: Selection,
  options: PlanOptions,
): Either.Either<Compiled, WorkspaceError> =>
  Either.try({
    catch: toWorkspaceError,
    try: () => {
      const graph = buildTaskGraph(workspace.monorepo, workspace.config, { ...options, selection })
      const envMode =
        options.envMode ?? Settings.variable(workspace.reader.env, "ENV_MODE", Settings.oneOf(["strict", "loose"]))
      const compiled = compile(workspace, graph, { ...options, envMode })
      refuseRecursion(workspace, compiled)
      return {
        ...compiled,
        plan: { ...compiled.plan, warnings: Array.from(workspace.warnings, (message) => ({ message })) },
      }
    },
  })
