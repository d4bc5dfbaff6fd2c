/** Tells from a script's text whether it starts Gantry or Turborepo again. */
import * as Paths from "../../text/Paths.js"
import type { Package } from "../Model.js"

const LAUNCHER = /^(?:\w+=.*|-.*|npx|pnpx|bunx|npm|pnpm|yarn|bun|exec|dlx|run|x|env|cross-env|dotenv|time)$/
/** What else may stand before a program that is run: the shell's own words, wrappers, their numbers, and interpreters. */
const WRAPPER =
  /^(?:|if|then|elif|else|do|while|until|[!{$]|command|timeout|nice|nohup|xargs|\d[\d.]*[smh]?|(?:ba|z)?sh|node|tsx|ts-node|jiti|zx)$/
const PROGRAM_FILE = /\.(?:(?:ba)?sh|[cm]?[jt]s)$/
/** In a shell script or in JavaScript, on a line that is no comment: the runner before `run` or `watch`, or as a call's program. */
const HOLDS_A_RUN =
  /^(?![ \t]*(?:#|\/\/|\/?\*)).*(?:(?<![\w-])(?:gantry|turbo)["', []{1,8}(?:run|watch)\b|(?:^|[;&|]|\(["'`]|\$`|npx |pnpm |yarn |bunx |exec )[ \t]{0,40}(?:gantry|turbo)[ "'])/m
const RUNNER = /^(?:.*\.bin\/)?(?:gantry|turbo)(?:@.*)?$/
const RUNS_SCRIPTS = /^(?:npm|pnpm|yarn|bun|run-[sp]|npm-run-all2?|--run)$/
const IN_ROOT = /^(?:-w|--workspace-root|-T|--top-level)$/

const commandsOf = (script: string): Array<Array<string>> =>
  script.split(/[;&|()"'`\n]/).map((command) => command.trim().split(/\s+/))

/** The word as a mere argument does not count. */
const isRunner = (words: ReadonlyArray<string>): boolean => {
  const at = words.findIndex((word) => RUNNER.test(word))
  return at >= 0 && (words[at - 1] === "--" || words.slice(0, at).every((word) => LAUNCHER.test(word)))
}

const programOf = (words: ReadonlyArray<string>): string =>
  words.find((word) => !LAUNCHER.test(word) && !WRAPPER.test(word)) ?? ""

/** Whether a script starts a run on this workspace. */
export const startsRunner = (script: string): boolean =>
  script
    .split(/[;&|()\n]/)
    .map((command) => command.trim().split(/\s+/))
    .some((words) => isRunner(words) && !words.some((word) => /^--(?:cwd|config)(?:=|$)/.test(word)))

/**
 * Whether a script starts a run anywhere: itself, in its hooks, or through the scripts and the program files that it runs.
 * `read` gives the text of a file, by its path from the root.
 */
export const leadsToRunner = (
  own: Package,
  root: Package,
  task: string,
  read: (path: string) => string | undefined,
): boolean => {
  const seen = new Set<string>()
  const isNew = (id: string): boolean => !seen.has(id) && Boolean(seen.add(id))
  const inText = (owner: Package, text = ""): boolean =>
    commandsOf(text).some((words) => {
      const program = programOf(words)
      if (isRunner(words) || RUNNER.test(program)) return true
      if (PROGRAM_FILE.test(program) && HOLDS_A_RUN.test(read(Paths.resolve(owner.folder, program)) ?? "")) return true
      const at = words.findIndex((word) => RUNS_SCRIPTS.test(word))
      const next = words.some((word) => IN_ROOT.test(word)) ? root : owner
      return at >= 0 && words.slice(at + 1).some((word) => inScript(next, word))
    })
  const inScript = (owner: Package, name: string): boolean =>
    owner.scripts.has(name) &&
    isNew(`${owner.name}#${name}`) &&
    [`pre${name}`, name, `post${name}`].some((each) => inText(owner, owner.scripts.get(each)))
  return inScript(own, task)
}
