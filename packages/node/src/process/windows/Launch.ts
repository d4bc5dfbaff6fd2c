/** Decides how Windows starts a command: a program by itself, and a batch file or a shell's line through `cmd.exe`. */
import type { Invocation } from "@gantry/core/plan/Plan.js"
import { objectionOfCmd, quoteForCmd } from "@gantry/core/text/CommandLine.js"
import * as Paths from "@gantry/core/text/Paths.js"
import { caseless, type Variables } from "@gantry/core/text/Variables.js"

export interface Launch {
  readonly program: string
  readonly args: Array<string>
  readonly options: {
    readonly windowsHide: true
    readonly windowsVerbatimArguments?: true
    readonly cwd: string
    readonly env?: Variables
  }
}

export interface Request {
  readonly invocation: Invocation
  readonly cwd: string
  readonly env: Variables
}

export interface Machine {
  /** Gantry's own variables, for what a task's lack. */
  readonly env: Readonly<Record<string, string | undefined>>
  readonly isFile: (path: string) => boolean
}

/** `cmd.exe` takes these for its own before it looks for a program. */
const BUILT_IN = new Set(
  `assoc break call cd chdir cls color copy date del dir echo erase exit for ftype if md mkdir mklink move path pause
  popd pushd rd rem ren rename rmdir set start time title type ver verify vol`.split(/\s+/),
)

const backslashes = (path: string): string => path.replaceAll("/", "\\")

/** The working directory comes after PATH, so that a file such as `node.js` does not stand in for a program. */
const findProgram = (name: string, { cwd, env }: Request, machine: Machine): string | undefined => {
  const { PATH = "", PATHEXT = machine.env["PATHEXT"] ?? ".COM;.EXE;.BAT;.CMD" } = caseless(env)
  const path = Paths.toSlashes(name, true)
  const listed = path.includes("/") ? [] : PATH.replaceAll('"', "").split(";").filter(Boolean)
  const extensions = PATHEXT.toLowerCase().split(";").filter(Boolean)
  // A file without one of them, such as the `sh` script beside each shim, is no program.
  const isComplete = [".exe", ".com", ".bat", ".cmd", ...extensions].some((each) => path.toLowerCase().endsWith(each))
  const endings = isComplete ? ["", ...extensions] : extensions
  return [...listed, ""]
    .map((folder) => Paths.resolve(Paths.resolve(cwd, Paths.toSlashes(folder, true)), path))
    .flatMap((file) => endings.map((ending) => file + ending))
    .find(machine.isFile)
}

/**
 * Started in a share, `cmd.exe` would go on in the Windows folder. `pushd` maps a drive letter, which only `popd` gives
 * back. The folder and the line come in by delayed expansion, whose results are not parsed.
 */
const IN_SHARE =
  'pushd "!GANTRY_CMD_FOLDER!" && (!GANTRY_CMD! /d /e:on /v:off /s /c "!GANTRY_CMD_LINE!" & set GANTRY_CMD=!errorlevel! & popd & exit !GANTRY_CMD!)'

const throughCmd = (line: string, { cwd, env }: Request, machine: Machine): Launch => {
  const system = machine.env["SystemRoot"] ?? "C:\\Windows"
  const program = machine.env["ComSpec"] ?? `${system}\\System32\\cmd.exe`
  const options = { windowsHide: true, windowsVerbatimArguments: true, cwd: backslashes(cwd) } as const
  if (!Paths.isShare(cwd)) return { program, args: ["/d", "/e:on", "/v:off", "/s", "/c", `"${line}"`], options }
  const passed = { GANTRY_CMD: program, GANTRY_CMD_FOLDER: options.cwd, GANTRY_CMD_LINE: line }
  return {
    program,
    args: ["/d", "/e:on", "/v:on", "/s", "/c", `"${IN_SHARE}"`],
    options: { ...options, cwd: system, env: { ...env, ...passed } },
  }
}

/** Throws if an argument cannot reach the program whole. */
export const toLaunch = (request: Request, machine: Machine): Launch => {
  const { invocation, cwd } = request
  if (invocation._tag === "Shell") return throughCmd(invocation.line, request, machine)
  const [name = "", ...args] = invocation.argv
  const isBuiltIn = BUILT_IN.has(name.toLowerCase())
  const found = isBuiltIn ? undefined : findProgram(name, request, machine)
  const program = backslashes(found ?? name)
  // A program that is not found fails to start, as it does elsewhere.
  if (found === undefined ? !isBuiltIn : /\.(?:exe|com)$/i.test(found))
    return { program, args, options: { windowsHide: true, cwd: backslashes(cwd) } }
  const objection = objectionOfCmd(args)
  if (objection !== undefined) throw new Error(`${program} runs in cmd.exe. ${objection}`)
  return throughCmd([program, ...args].map(quoteForCmd).join(" "), request, machine)
}
