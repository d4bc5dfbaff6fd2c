/** Picks the package manager's settings that a script's result may depend on, and that therefore belong in its key. */
import * as Paths from "../../text/Paths.js"
import { type Config, type Monorepo, type Package, type Reader, WorkspaceError } from "../Model.js"
import { readText } from "../Source.js"
import { MANAGER_RULES } from "./Managers.js"
import { versionNumber, type Settings, settingsFor } from "./Settings.js"
import { isPrivate } from "./Variables.js"

/** These change how a script is started, so they count wherever they are set. */
const LAUNCH_SETTINGS = /^(?:script-shell|shell-emulator|node-options|use-node-version|run|env(?:\..*)?|--run\..*)$/

/** Where packages come from and are kept, which a machine's set-up often adds to the repository's own file. */
const FETCH_SETTINGS =
  /(?:^|[-:])(?:registry|proxy)$|^(?:npm-)?(?:always-)?auth(?:-token|-ident|-type)?$|^(?:email|noproxy|strict-ssl|(?:ca|cert|key)(?:file)?|cache|(?:store|cache|state)-dir|(?:cache|global)-folder|(?:fetch|network)-.*|(?:prefer-)?offline)$/

/** The dotenv files that Yarn 2+ hands to every script. A `?` marks one that may be missing. */
const injected = ({ files }: Reader, { root, manager }: Monorepo): Settings =>
  Object.fromEntries(
    (manager.settings["inject-environment-files"] ?? ".env.yarn").split("\n").flatMap((name) => {
      const text = name === "" ? undefined : readText(files, Paths.resolve(root, name.replace(/\?$/, "")))
      return text === undefined ? [] : [[`env.${name}`, text]]
    }),
  )

/** A file that cannot be read is the manager's to deal with, and hides no other. */
const orNone = (read: () => Settings): Settings => {
  try {
    return read()
  } catch (thrown) {
    if (thrown instanceof WorkspaceError) return {}
    throw thrown
  }
}

/**
 * Gives a text for each package, which is empty without such settings. A script can read any setting as a variable, so
 * all of the repository's count; the user's differ from machine to machine, so only those of `LAUNCH_SETTINGS` do.
 */
export const keyedSettings = (reader: Reader, monorepo: Monorepo, config: Config): ((of: Package) => string) => {
  const { manager } = monorepo
  const version = versionNumber(manager.version, MANAGER_RULES[manager.name].defaultVersion)
  let shared: Settings | undefined
  let own: ((folder: string) => Settings) | undefined
  const readShared = (): Settings => {
    const effective = Object.entries(orNone(() => settingsFor(reader, monorepo, config, version)("")))
    return {
      ...manager.settings,
      ...(manager.name === "berry" && orNone(() => injected(reader, monorepo))),
      ...Object.fromEntries(
        effective.flatMap(([key, value]) => (LAUNCH_SETTINGS.test(key) ? [[`${key} in effect`, value]] : [])),
      ),
    }
  }
  const textOf = (local: Settings): string => {
    const all = Object.entries({ ...(shared ??= readShared()), ...local })
    const counted = all.filter(([key]) => !isPrivate(key) && !FETCH_SETTINGS.test(key))
    return counted.length === 0 ? "" : JSON.stringify(counted.sort(([a], [b]) => Paths.compare(a, b)))
  }
  /** Most managers give all packages the same object. */
  const texts = new WeakMap<Settings, string>()
  return ({ folder }) => {
    // Without variables there is no home folder either, which leaves the repository's files.
    const local = orNone(() => (own ??= settingsFor({ ...reader, env: {} }, monorepo, config, version))(folder))
    return texts.get(local) ?? texts.set(local, textOf(local)).get(local)!
  }
}
