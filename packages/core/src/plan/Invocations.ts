/** Turns the ways to write a process into the one form that is spawned. */
import * as Option from "effect/Option"
import { isPlatformCommand, type PlatformCommand, type ProcessCommand } from "../definition/Command.js"
import * as CommandLine from "../text/CommandLine.js"
import * as Paths from "../text/Paths.js"
import type * as Plan from "./Plan.js"

/** A flaw in a command, as a sentence that does not name the task yet. */
export class Flaw extends Error {}

const fromWords = (
  command: string | ReadonlyArray<string>,
  shell: boolean | undefined,
  windows: boolean,
  field: string,
): Plan.Invocation => {
  const empty = (): Flaw => new Flaw(`${field} is empty. Give it a command, or leave it out.`)
  if (typeof command !== "string") {
    if (!command[0]) throw empty()
    const objection = windows && shell ? CommandLine.objectionOfCmd(command) : undefined
    if (objection !== undefined) throw new Flaw(`${field} runs in a shell, and ${objection}`)
    const quote = windows ? CommandLine.quoteForCmd : CommandLine.quote
    return shell ? { _tag: "Shell", line: command.map(quote).join(" ") } : { _tag: "Direct", argv: command }
  }
  const { words, needsShell, unclosedQuote } = CommandLine.split(command)
  if (words.length === 0) throw empty()
  if (shell ?? needsShell) return { _tag: "Shell", line: command }
  if (unclosedQuote) throw new Flaw(`${field} has a quote that is never closed: ${command}`)
  return { _tag: "Direct", argv: words }
}

type Single = Extract<PlatformCommand, { readonly _tag: "StandardCommand" }>

const partsOf = (command: PlatformCommand): Array<Single> =>
  command._tag === "StandardCommand" ? [command] : [...partsOf(command.left), ...partsOf(command.right)]

const unsupportedIn = (part: Single): string | undefined => {
  if (typeof part.stdin !== "string") return "a Stream as its input"
  if (typeof part.stdout !== "string" || typeof part.stderr !== "string") return "a Sink for its output"
  if (Option.isSome(part.uid) || Option.isSome(part.gid)) return "a user or a group"
  return part.extendEnv === false ? "extendEnv: false" : undefined
}

/** The variables are sorted, since a cache key holds them. */
const settingsOf = ({ env, cwd }: Single, windows: boolean): Pick<Plan.Invocation, "env" | "cwd"> => {
  const variables = [...env].sort(([a], [b]) => Paths.compare(a, b))
  return {
    ...(variables.length > 0 && { env: Object.fromEntries(variables) }),
    ...(Option.isSome(cwd) && { cwd: Paths.toSlashes(cwd.value, windows) }),
  }
}

const fromPlatform = (command: PlatformCommand, windows: boolean, field: string): Plan.Invocation => {
  const parts = partsOf(command)
  const settings = parts.map((part) => settingsOf(part, windows))
  const unsupported =
    parts.map(unsupportedIn).find(Boolean) ??
    (new Set(settings.map((each) => JSON.stringify(each))).size > 1 && "piped parts whose folders or variables differ")
  if (unsupported)
    throw new Flaw(
      `${field} is a Command with ${unsupported}, which Gantry cannot start. Run it in an Effect, with Command.exitCode.`,
    )
  const invocationOf = ({ command: program, args, shell }: Single): Plan.Invocation => {
    // Node joins the words for a shell without quoting them.
    const line = [program, ...args].join(" ")
    if (shell === true) return fromWords(line, true, windows, field)
    return fromWords(shell ? [shell, "-c", line] : [program, ...args], parts.length > 1, windows, field)
  }
  const [first, ...rest] = parts.map(invocationOf)
  if (rest.length === 0) return { ...first!, ...settings[0] }
  const line = [first!, ...rest].map((part, at) => (parts[at]!.shell === true ? `(${lineOf(part)})` : lineOf(part)))
  return { _tag: "Shell", line: line.join(" | "), ...settings[0] }
}

const lineOf = (invocation: Plan.Invocation): string =>
  invocation._tag === "Shell" ? invocation.line : invocation.argv.map(CommandLine.quote).join(" ")

/** Throws a `Flaw` that names the field. */
export const toProcess = (
  command: ProcessCommand,
  shell: boolean | undefined,
  windows: boolean,
  field: string,
): { readonly invocation: Plan.Invocation; readonly display: string } => {
  if (isPlatformCommand(command)) {
    const invocation = fromPlatform(command, windows, field)
    return { invocation, display: lineOf(invocation) }
  }
  const display = typeof command === "string" ? command : command.map(CommandLine.quote).join(" ")
  return { invocation: fromWords(command, shell, windows, field), display }
}

/** Whether a Command asks for the terminal's input. */
export const inheritsInput = (run: unknown): boolean => isPlatformCommand(run) && partsOf(run)[0]!.stdin === "inherit"
