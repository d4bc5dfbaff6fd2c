/** Starts a package's scripts in the shell as its package manager would, or through it where that cannot be faithful. */
import type { Invocation } from "../../plan/Plan.js"
import { objectionOfCmd, quote, quoteForCmd } from "../../text/CommandLine.js"
import * as Paths from "../../text/Paths.js"
import {
  type Config,
  type Manager,
  type Monorepo,
  type Package,
  type Reader,
  type ScriptLaunch,
  type ScriptRunner,
  WorkspaceError,
} from "../Model.js"
import { locate, programOf } from "./Toolchain.js"
import { keyedSettings } from "./KeyedSettings.js"
import { MANAGER_RULES, type ScriptContext, variablesOf } from "./Managers.js"
import { versionNumber, settingsFor } from "./Settings.js"
import { verifiedInstall, VERIFY_VARIABLE, verifyMode } from "./VerifyDeps.js"

const once = <A>(compute: () => A): (() => A) => {
  let known: { readonly value: A } | undefined
  return () => (known ??= { value: compute() }).value
}

/** A launch that only fails, with this message. */
const refusal = (message: string): ScriptLaunch => ({
  steps: [{ _tag: "Direct", argv: ["node", "-e", "console.error(process.argv[1]);process.exit(1)", message] }],
  bins: [],
})

/** pnpm puts each argument between double quotes, before 9.15 and always on Windows, where the shell may run a part of it. */
const objectionOfPnpm = (version: number, windows: boolean, args: ReadonlyArray<string>): string | undefined => {
  const unsafe = windows ? /["%]/ : version < 9.015 ? /[$`]|[^ -\uffff]/ : undefined
  const arg = args.find((each) => unsafe?.test(each))
  if (arg === undefined) return undefined
  const [which, remedy] = windows ? ["on Windows", "a variable"] : ["before 9.15", "a later pnpm, or a variable"]
  return `pnpm ${which} cannot pass the argument ${JSON.stringify(arg)} as text. Use ${remedy}.`
}

/** Neither the name nor an argument may be taken for an option of the manager, and no `--` of the user's may be lost. */
const throughManager = (
  manager: Manager,
  version: number,
  script: string,
  args: ReadonlyArray<string>,
): ScriptLaunch => {
  const { name } = manager
  const early = name === "npm" || script.startsWith("-")
  const late = name === "pnpm" ? version < 7 && args.length > 0 : name !== "berry" && args[0] === "--"
  const argv = [programOf(manager), "run", ...(early ? ["--", script] : late ? [script, "--"] : [script]), ...args]
  return { steps: [{ _tag: "Direct", argv }], bins: [] }
}

const directly = (
  at: ScriptContext,
  names: ReadonlyArray<string>,
  script: string,
  args: ReadonlyArray<string>,
): ScriptLaunch => {
  const rules = MANAGER_RULES[at.monorepo.manager.name]
  const shell = rules.shell?.(at)
  const steps = names.map((name): Invocation => {
    const text = at.package.scripts.get(name)!
    // After an empty script, the first argument would be the command.
    const line =
      name === script && text.trim() !== ""
        ? [text, ...args.map(at.reader.windows ? quoteForCmd : quote)].join(" ")
        : text
    const env = variablesOf(at, name, line)
    return shell === undefined ? { _tag: "Shell", line, env } : { _tag: "Direct", argv: [shell, "-c", line], env }
  })
  return { steps, bins: rules.bins(at).filter((folder) => folder !== undefined) }
}

/** Looks for the manager only once a script has hooks or really runs. */
export const scriptRunner = (reader: Reader, monorepo: Monorepo, config: Config): ScriptRunner => {
  const { manager } = monorepo
  const rules = MANAGER_RULES[manager.name]
  const toolchain = once(() => locate(reader, manager))
  const version = once(() => versionNumber(toolchain().version, rules.defaultVersion))
  const settings = once(() => settingsFor(reader, monorepo, config, version()))

  /** Gives nothing if a settings file cannot be read, which the manager is left to deal with. */
  const contextOf = (of: Package): ScriptContext | undefined => {
    try {
      const cwd = Paths.child(monorepo.root, of.folder)
      return {
        reader,
        monorepo,
        toolchain: toolchain(),
        version: version(),
        settings: settings()(of.folder),
        package: of,
        cwd,
      }
    } catch (thrown) {
      if (thrown instanceof WorkspaceError) return undefined
      throw thrown
    }
  }

  const scriptsOf = (of: Package, script: string): Array<string> => {
    const names = [`pre${script}`, script, `post${script}`].filter((name) => name === script || of.scripts.get(name))
    const at = names.length === 1 ? undefined : contextOf(of)
    return at === undefined
      ? names
      : names.filter((name) => name === script || rules.runsHook(at, name, of.scripts.get(script) ?? ""))
  }

  const isVerified = verifiedInstall(reader, monorepo)

  return {
    scriptsOf,
    settingsOf: keyedSettings(reader, monorepo, config),
    launch: (of, script, args) => {
      const unpassable = reader.windows ? objectionOfCmd(args) : undefined
      if (unpassable !== undefined) return refusal(unpassable)
      const at = contextOf(of)
      const names = scriptsOf(of, script)
      const verify =
        manager.name === "pnpm" && at?.toolchain.program !== undefined
          ? verifyMode(reader.env, at.settings, at.version)
          : undefined
      const direct =
        at !== undefined &&
        (verify === undefined || isVerified()) &&
        config.scriptRunner === "direct" &&
        rules.canRunDirectly(
          at,
          names.map((name) => of.scripts.get(name)!),
        )
      if (direct) return directly(at, names, script, args)
      const used = at?.version ?? rules.defaultVersion
      const objection = manager.name === "pnpm" ? objectionOfPnpm(used, reader.windows, args) : undefined
      if (objection !== undefined) return refusal(objection)
      const { steps, bins } = throughManager(manager, used, script, args)
      return { bins, steps: verify ? steps.map((step) => ({ ...step, env: { [VERIFY_VARIABLE]: verify } })) : steps }
    },
  }
}
