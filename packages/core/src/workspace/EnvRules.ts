/** Decides which variables a workspace's task hashes, and which it gets to see. */
import * as Paths from "../text/Paths.js"
import { orElse } from "../text/Text.js"
import * as Wildcards from "../text/Wildcards.js"
import { inferFramework } from "./Frameworks.js"
import { type Config, type EnvMode, type Monorepo, type Reader, ROOT, type WorkspaceTask } from "./Model.js"
import { leadsToRunner } from "./scripts/Nested.js"
import { readText } from "./Source.js"

/** A larger program is a bundle, which nobody wrote to start a run. */
const MAX_PROGRAM_BYTES = 256 << 10

/** What strict mode lets through, unhashed, as Turborepo does. */
const BUILT_IN =
  `HOME USER TZ LANG SHELL PWD PATH CI NODE_OPTIONS TERM TERM_PROGRAM COLORTERM NO_COLOR FORCE_COLOR DISPLAY
  TMP TEMP TMPDIR XDG_RUNTIME_DIR XDG_DATA_* XAUTHORITY DBUS_SESSION_BUS_ADDRESS COREPACK_* LD_LIBRARY_PATH LD_PRELOAD
  DYLD_FALLBACK_LIBRARY_PATH DYLD_INSERT_LIBRARIES LIBPATH VSCODE_* ELECTRON_RUN_AS_NODE DOCKER_* BUILDKIT_* COMPOSE_*
  JB_IDE_* JB_INTERPRETER _JETBRAINS_TEST_RUNNER_RUN_SCOPE_TYPE TURBO_* GANTRY_* VERCEL VERCEL_* NEXT_*
  USE_OUTPUT_FOR_EDGE_FUNCTIONS NOW_BUILDER VC_MICROFRONTENDS_CONFIG_FILE_NAME GITHUB_* RUNNER_* NIX_* __NIXOS_* PNPM_HOME
  NPM_CONFIG_STORE_DIR pnpm_config_verify_deps_before_run WINDIR ProgramFiles ProgramFiles(x86) APPDATA LOCALAPPDATA
  PROGRAMDATA SYSTEMROOT SYSTEMDRIVE USERPROFILE HOMEDRIVE HOMEPATH COMSPEC PATHEXT`.split(/\s+/)

const CREDENTIALS = `TURBO_TOKEN GANTRY_TOKEN VERCEL_ARTIFACTS_TOKEN TURBO_REMOTE_CACHE_SIGNATURE_KEY
  GANTRY_REMOTE_CACHE_SIGNATURE_KEY`.split(/\s+/)

/** Whoever has these can poison the shared cache, so a task sees them only if it names them. */
const SECRETS = [...CREDENTIALS, "GANTRY_SERVER_*", "GANTRY_QUEUE"]

export const isNoSecret = (name: string): boolean => !Wildcards.matcher(SECRETS, true)(name)

/** What a script that starts a run of its own gets as well, so that this run reaches the same remote cache. */
const FOR_NESTED_RUNS = [
  ...CREDENTIALS,
  ...`XDG_CONFIG_HOME NODE_EXTRA_CA_CERTS HTTP_PROXY HTTPS_PROXY ALL_PROXY NO_PROXY http_proxy https_proxy all_proxy
  no_proxy`.split(/\s+/),
]

const ALWAYS_HASHED = ["VERCEL_ANALYTICS_ID", "VERCEL_TARGET_ENV"]

/** The lists hold the names of variables that are set, sorted. */
export interface TaskEnv {
  readonly mode: EnvMode
  readonly framework: string | undefined
  /** By the task's `env`, by its framework, and by `globalEnv`. All three are hashed. */
  readonly configured: ReadonlyArray<string>
  readonly inferred: ReadonlyArray<string>
  readonly global: ReadonlyArray<string>
  /** By the task's `passThroughEnv`, and by the global list. */
  readonly passedThrough: ReadonlyArray<string>
  readonly globalPassedThrough: ReadonlyArray<string>
  /** Absent in loose mode, where every variable passes. */
  readonly sees: ((name: string) => boolean) | undefined
}

export interface EnvOptions {
  readonly envMode?: EnvMode | undefined
  readonly frameworkInference?: boolean | undefined
}

const exclusions = (patterns: ReadonlyArray<string> | null): Array<string> =>
  (patterns ?? []).filter((pattern) => pattern.startsWith("!"))

export const envRules = (
  { env, windows, files }: Pick<Reader, "env" | "windows" | "files">,
  config: Config,
  options: EnvOptions,
  monorepo: Monorepo,
): ((task: WorkspaceTask) => TaskEnv) => {
  const all = Object.keys(env).sort()
  const known = new Map<string, ReadonlyArray<string>>([["", []]])
  const namesOf = (patterns: ReadonlyArray<string> | null): ReadonlyArray<string> => {
    const id = patterns?.join("\0") ?? ""
    return known.get(id) ?? known.set(id, all.filter(Wildcards.matcher(patterns ?? [], windows))).get(id)!
  }
  const global = namesOf([...config.globalEnv, ...ALWAYS_HASHED])
  const globalPassedThrough = namesOf(config.globalPassThroughEnv)
  const root = monorepo.packages.get(ROOT)!
  const read = (path: string): string | undefined =>
    orElse(() => {
      const absolute = Paths.resolve(monorepo.root, path)
      return (files.statTarget(absolute)?.size ?? 0) > MAX_PROGRAM_BYTES ? undefined : readText(files, absolute)
    }, undefined)
  const vendor = env["GANTRY_CI_VENDOR_ENV_KEY"] ?? env["TURBO_CI_VENDOR_ENV_KEY"]

  return ({ name: task, definition, package: own }) => {
    const { manifest } = own
    const mode = options.envMode ?? definition.envMode ?? config.envMode
    const framework = options.frameworkInference === false ? undefined : inferFramework(manifest, env)
    const configured = namesOf(definition.env)
    const unwanted = [
      ...exclusions(definition.env),
      ...exclusions(config.globalEnv),
      ...(vendor ? [`!${vendor}*`] : []),
    ]
    const inferred = framework ? namesOf([...framework.variables, ...unwanted]) : []
    const passedThrough = namesOf(definition.passThroughEnv)
    let visible: ReadonlySet<string> | undefined
    const sees = (name: string): boolean => {
      if (visible === undefined) {
        const removed = exclusions(definition.passThroughEnv)
        const withheld = [...exclusions(config.globalPassThroughEnv), ...removed]
        const builtIn = namesOf([...BUILT_IN, ...SECRETS.map((secret) => `!${secret}`), ...withheld])
        const nested = leadsToRunner(own, root, task, read) ? namesOf([...FOR_NESTED_RUNS, ...withheld]) : []
        const shared = namesOf([...(config.globalPassThroughEnv ?? []), ...removed])
        visible = new Set([...builtIn, ...nested, ...shared, ...passedThrough, ...global, ...configured, ...inferred])
      }
      return visible.has(name)
    }
    return {
      mode,
      framework: framework?.slug,
      configured,
      inferred,
      global,
      passedThrough,
      globalPassedThrough,
      sees: mode === "strict" ? sees : undefined,
    }
  }
}
