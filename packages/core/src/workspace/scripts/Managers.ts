/** What each package manager does around a script, as far as the script can tell. */
import type { Env } from "../../definition/Command.js"
import * as Paths from "../../text/Paths.js"
import { fieldsOf } from "../discovery/Fields.js"
import type { Manager, Monorepo, Package, Reader } from "../Model.js"
import { readText } from "../Source.js"
import { exists, type Toolchain, which } from "./Toolchain.js"
import type { Settings } from "./Settings.js"
import { configVariables, isPrivate, onOneLine, packageVariables, normalizeBin } from "./Variables.js"

export interface ScriptContext {
  readonly reader: Reader
  readonly monorepo: Monorepo
  readonly toolchain: Toolchain
  /** As `versionNumber` gives it. */
  readonly version: number
  readonly settings: Settings
  readonly package: Package
  /** The package's folder, absolute. */
  readonly cwd: string
}

export interface ManagerRules {
  /** The release to assume where neither the manifest nor the installation names one. */
  readonly defaultVersion: number
  /** Whether `hook` runs around a script with this text. */
  readonly runsHook: (at: Pick<ScriptContext, "version" | "settings">, hook: string, text: string) => boolean
  /** Whether Gantry can start scripts with these texts as the manager would. */
  readonly canRunDirectly: (at: ScriptContext, texts: ReadonlyArray<string>) => boolean
  readonly bins: (at: ScriptContext) => ReadonlyArray<string | undefined>
  /** Beside those that all managers set. `line` is the script with its arguments. */
  readonly variables: (at: ScriptContext, script: string, line: string) => Env
  /** Where it is not the system's. */
  readonly shell?: (at: ScriptContext) => string | undefined
}

const binOf = (folder: string): string => Paths.child(folder, "node_modules/.bin")

const native = ({ reader }: ScriptContext, path: string | undefined): string | undefined =>
  reader.windows ? path?.replaceAll("/", "\\") : path

/** Whether none of these settings is on, and none that a script would see is a list or draws on a variable. */
const isPlain = (settings: Settings, special: RegExp): boolean =>
  Object.entries(settings).every(
    ([key, value]) =>
      isPrivate(key) ||
      !((special.test(key) && !/^(?:false|null|)$/.test(value)) || value.includes("${") || key.endsWith("[]")),
  )

const nodeOptions = ({ settings }: ScriptContext): Env =>
  settings["node-options"] ? { NODE_OPTIONS: settings["node-options"] } : {}

const npm: ManagerRules = {
  defaultVersion: 11.999,
  runsHook: ({ settings }) => settings["ignore-scripts"] !== "true",
  canRunDirectly: ({ version, settings }) => version >= 7 && isPlain(settings, /^(?:script-shell|workspaces?)$/),
  bins: ({ cwd, toolchain }) => [...Paths.ancestors(cwd).map(binOf), toolchain.gyp?.bin],
  variables: (at) => {
    const { name, version, config, engines } = at.package.manifest
    const fields = { name, version, config, engines, bin: normalizeBin(at.package.manifest) }
    const inWorkspace = at.package.folder !== ""
    return {
      ...configVariables(at.settings, /^@/),
      ...packageVariables(fields, (value) => (value === null || value === false ? "" : String(value)), String),
      ...nodeOptions(at),
      INIT_CWD: native(at, at.cwd),
      npm_command: at.version >= 11.004 ? "run" : "run-script",
      npm_config_local_prefix: native(at, at.monorepo.root),
      npm_config_node_gyp: at.settings["node-gyp"] ?? native(at, at.toolchain.gyp?.script),
      npm_config_npm_version: at.toolchain.version,
      npm_config_user_agent: `${at.toolchain.userAgent} workspaces/${inWorkspace}`,
      npm_package_json: native(at, Paths.child(at.cwd, "package.json")),
    }
  },
}

const PNPM_SPECIAL =
  /^(?:script-shell|shell-emulator|use-node-version|modules-dir|prefer-symlinked-executables|enable-global-virtual-store|sync-injected-deps-after-scripts|(?:global-)?pnpmfile|node-experimental-package-map)$/

/** Such a hook may change any setting. */
const updatesConfig = ({ files }: Reader, root: string): boolean =>
  [".pnpmfile.cjs", ".pnpmfile.mjs"].some((name) => readText(files, Paths.child(root, name))?.includes("updateConfig"))

const pnpm: ManagerRules = {
  defaultVersion: 10.999,
  // A script that mentions its hook is taken to call it itself.
  runsHook: ({ version, settings }, hook, text) =>
    (settings["enable-pre-post-scripts"] ?? String(version >= 9 || version < 6)) === "true" && !text.includes(hook),
  canRunDirectly: ({ reader, monorepo, version, settings, package: { manifest } }) =>
    version >= 7 &&
    isPlain(settings, PNPM_SPECIAL) &&
    /^(?:isolated|hoisted)$/.test(settings["node-linker"] ?? "isolated") &&
    !updatesConfig(reader, monorepo.root) &&
    fieldsOf(manifest["pnpm"])["executionEnv"] === undefined,
  bins: ({ cwd, toolchain, monorepo }) => [binOf(cwd), toolchain.gyp?.bin, binOf(monorepo.root)],
  variables: (at, script, line) => {
    const { manifest, scripts } = at.package
    const { name, version, config, engines, bin } = manifest
    const fields =
      at.version >= 10
        ? { name, version, config, engines, bin, json: native(at, Paths.child(at.cwd, "package.json")) }
        : { ...manifest, readme: undefined, scripts: { ...Object.fromEntries(scripts), [script]: line } }
    const outer = Object.keys(at.reader.env).filter((variable) => variable.startsWith("npm_package_"))
    return {
      ...Object.fromEntries(outer.map((variable) => [variable, undefined])),
      ...(at.version < 11 && configVariables(at.settings)),
      ...packageVariables(fields, (value) => (value === null && at.version >= 12 ? "" : onOneLine(String(value)))),
      ...(at.version >= 9 && nodeOptions(at)),
      // Keeps a pnpm inside the script from installing.
      ...(at.version >= 10 && { pnpm_config_verify_deps_before_run: "false" }),
      ...(Math.floor(at.version) === 10 && { npm_config_verify_deps_before_run: "false" }),
      INIT_CWD: native(at, at.cwd),
      PNPM_SCRIPT_SRC_DIR: native(at, at.cwd),
      npm_command: "run-script",
      npm_config_node_gyp: at.settings["node-gyp"] ?? native(at, at.toolchain.gyp?.script),
      npm_lifecycle_script: line,
    }
  },
}

const yarn: ManagerRules = {
  defaultVersion: 1.022,
  runsHook: () => true,
  canRunDirectly: ({ reader, monorepo, settings }) =>
    isPlain(settings, /^(?:script-shell|env(?:\..*)?|--(?!install\.|add\.).*)$/) &&
    !exists(reader.files, Paths.child(monorepo.root, ".pnp.js")),
  bins: ({ cwd, toolchain, monorepo }) => [binOf(cwd), binOf(monorepo.root), toolchain.gyp?.bin],
  variables: (at) => ({
    ...configVariables(at.settings, /^--/),
    ...packageVariables(
      { ...at.package.manifest, readme: undefined, bin: normalizeBin(at.package.manifest) },
      (value) => (value === null ? undefined : onOneLine(String(value))),
    ),
    INIT_CWD: native(at, at.cwd),
    YARN_WRAP_OUTPUT: "false",
  }),
}

const bun: ManagerRules = {
  defaultVersion: 1.999,
  runsHook: () => true,
  // Bun has a shell of its own on Windows, stands in for a missing Node, and puts itself in the place of other managers.
  // Whether it hands dotenv files to a script depends on its version.
  canRunDirectly: ({ reader, toolchain, settings, cwd }, texts) =>
    !reader.windows &&
    toolchain.node !== undefined &&
    settings["run"] === undefined &&
    !texts.some((text) => /\b(?:p?np[mx]|yarn)\s/.test(text)) &&
    !reader.files.list(cwd)?.some((name) => /^\.env(?:\.(?:development|production|test))?(?:\.local)?$/.test(name)),
  bins: ({ cwd }) => Paths.ancestors(cwd).map(binOf),
  variables: ({ cwd, package: { manifest } }) => {
    const config = Object.entries(fieldsOf(manifest["config"])).filter(([, value]) => typeof value === "string")
    const fields = { name: manifest["name"], version: manifest["version"], config: Object.fromEntries(config) }
    return {
      ...packageVariables(fields, String, String),
      npm_command: "run-script",
      npm_config_local_prefix: cwd,
      npm_package_json: Paths.child(cwd, "package.json"),
    }
  },
  shell: ({ reader }) => which(reader, "bash"),
}

/** Yarn 2+ has a shell of its own and no hooks, and its programs need not be files. */
const berry: ManagerRules = {
  defaultVersion: 4,
  runsHook: () => false,
  canRunDirectly: () => false,
  bins: () => [],
  variables: () => ({}),
}

export const MANAGER_RULES: Readonly<Record<Manager["name"], ManagerRules>> = { npm, pnpm, yarn, berry, bun }

/** All the variables of one script. */
export const variablesOf = (at: ScriptContext, script: string, line: string): Env => ({
  NODE: native(at, at.toolchain.node),
  npm_node_execpath: native(at, at.toolchain.node),
  npm_execpath: native(at, at.toolchain.program),
  npm_lifecycle_event: script,
  npm_lifecycle_script: at.package.scripts.get(script),
  ...MANAGER_RULES[at.monorepo.manager.name].variables(at, script, line),
  ...(at.monorepo.manager.name !== "npm" && { npm_config_user_agent: at.toolchain.userAgent }),
})
