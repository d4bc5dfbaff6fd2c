/** Gathers the settings that a package manager would run a script with, from the same files and in the same order. */
import * as Paths from "../../text/Paths.js"
import { readNpmrc } from "../discovery/Layout.js"
import type { Config, Monorepo, Reader } from "../Model.js"
import { readText } from "../Source.js"

export type Settings = Readonly<Record<string, string>>

/** A version as one number that compares: 10.5.2 is 10.005. An unknown version is taken for `otherwise`. */
export const versionNumber = (version: string | undefined, otherwise: number): number => {
  const parts = /(\d+)(?:\.(\d+))?/.exec(version ?? "")
  return parts === null ? otherwise : Number(parts[1]) + Number(parts[2] ?? 999) / 1000
}

const kebab = (name: string): string => name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)

/** The top level of a YAML file. A list or a table is only noted, as `true`. */
const readYamlKeys = ({ files }: Reader, path: string): Settings =>
  Object.fromEntries(
    Array.from(
      (readText(files, path) ?? "").matchAll(/^["']?([\w-]+)["']?:[ \t]*(["']?)(.*?)\2(?:[ \t]+#.*)?[ \t]*$/gm),
      (line) => [kebab(line[1]!), line[3] || "true"],
    ),
  )

/** An indented table, such as that of `env`, is its key's value. */
const readYarnrc = ({ files }: Reader, path: string): Settings =>
  Object.fromEntries(
    Array.from(
      (readText(files, path) ?? "").matchAll(/^"?([^\s"#]+?)"?:?(?:[ \t]+"?(.*?)"?)?[ \t]*$((?:\r?\n[ \t]+\S.*)*)/gm),
      (line) => [line[1]!, line[2] ?? (line[3] || "true")],
    ),
  )

/** The lines and tables of bunfig.toml that concern `bun run` are one setting. */
const readBunfig = ({ files }: Reader, path: string): Settings => {
  const parts = readText(files, path)?.match(
    /^[ \t]*(?:\[(?:run|env)\].*(?:\r?\n(?![ \t]*\[).*)*|(?:run|env)\s*[.=].*)/gm,
  )
  return parts ? { run: parts.map((part) => part.trim()).join("\n") } : {}
}

const fromVariables = (env: Reader["env"], prefix: RegExp): Settings =>
  Object.fromEntries(
    Object.keys(env).flatMap((name) =>
      prefix.test(name) && env[name] ? [[name.replace(prefix, "").toLowerCase().replaceAll("_", "-"), env[name]]] : [],
    ),
  )

/** Gives the settings for a package's folder. What the packages share is read once. */
export const settingsFor = (
  reader: Reader,
  { root, manager }: Monorepo,
  config: Config,
  version: number,
): ((folder: string) => Settings) => {
  const { env, windows } = reader
  // Strict mode keeps these variables from a package manager, as from any program.
  const passed = config.envMode === "loose" ? env : {}
  const home = Paths.toSlashes(env["HOME"] ?? env["USERPROFILE"] ?? root, windows)
  const userFolder = env["XDG_CONFIG_HOME"] ?? Paths.child(home, ".config")
  const npmrc = (folder: string): Settings => readNpmrc(reader, Paths.resolve(root, Paths.child(folder, ".npmrc")))
  const variables = fromVariables(passed, /^npm_config_/i)
  const user = (): Settings =>
    variables["userconfig"] ? readNpmrc(reader, Paths.resolve(root, variables["userconfig"])) : npmrc(home)

  switch (manager.name) {
    case "berry":
      return () => ({})
    case "npm": {
      const all = { ...user(), ...manager.settings, ...variables }
      return () => all
    }
    case "bun": {
      const bunfig = (folder: string, name: string): Settings =>
        readBunfig(reader, Paths.resolve(root, Paths.child(folder, name)))
      const shared = {
        ...bunfig(home, ".bunfig.toml"),
        ...bunfig(userFolder, ".bunfig.toml"),
        ...bunfig("", "bunfig.toml"),
      }
      return (folder) => ({ ...shared, ...bunfig(folder, "bunfig.toml") })
    }
    case "yarn": {
      const yarnrc = (folder: string): Settings =>
        readYarnrc(reader, Paths.resolve(root, Paths.child(folder, ".yarnrc")))
      const [npm, yarn] = [
        { ...user(), ...manager.settings },
        { ...yarnrc(home), ...yarnrc("") },
      ]
      return (folder) => ({
        ...npm,
        ...npmrc(folder),
        ...yarn,
        ...yarnrc(folder),
        ...variables,
        ...fromVariables(passed, /^yarn_/i),
      })
    }
    case "pnpm": {
      const noted = version < 10.005 ? {} : readYamlKeys(reader, Paths.child(root, "pnpm-workspace.yaml"))
      const yaml = Object.fromEntries(
        Object.keys(noted).flatMap((key) => {
          const value = manager.settings[key] ?? (key === "sync-injected-deps-after-scripts" ? "true" : undefined)
          return value === undefined ? [] : [[key, value]]
        }),
      )
      if (version >= 11) {
        const folder = Paths.toSlashes(env["PNPM_CONFIG_HOME"] || `${userFolder}/pnpm`, windows)
        const global = readYamlKeys(reader, Paths.resolve(root, `${folder}/config.yaml`))
        // From 12, only a workspace has a say on its hooks.
        const hooks: Settings = version >= 12 ? { "enable-pre-post-scripts": "true" } : {}
        const all = { ...global, ...hooks, ...yaml, ...fromVariables(passed, /^pnpm_config_/i) }
        return () => all
      }
      const shared = { ...readNpmrc(reader, Paths.resolve(root, `${userFolder}/pnpm/rc`)), ...user(), ...npmrc("") }
      return (folder) => ({ ...shared, ...npmrc(folder), ...yaml, ...variables })
    }
  }
}
