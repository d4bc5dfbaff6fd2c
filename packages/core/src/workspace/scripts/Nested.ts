/** Tells from a script's text whether it starts Gantry or Turborepo again. */
import type { Package } from "../Model.js"

const LAUNCHER = /^(?:\w+=.*|-.*|npx|pnpx|bunx|npm|pnpm|yarn|bun|exec|dlx|run|x|env|cross-env|dotenv|time)$/
const RUNNER = /^(?:.*\.bin\/)?(?:gantry|turbo)(?:@.*)?$/
const RUNS_SCRIPTS = /^(?:npm|pnpm|yarn|bun|run-[sp]|npm-run-all2?|--run)$/
const IN_ROOT = /^(?:-w|--workspace-root|-T|--top-level)$/

const commandsOf = (script: string): Array<Array<string>> =>
  script.split(/[;&|()"'\n]/).map((command) => command.trim().split(/\s+/))

/** The word as a mere argument does not count. */
const isRunner = (words: ReadonlyArray<string>): boolean => {
  const at = words.findIndex((word) => RUNNER.test(word))
  return at >= 0 && (words[at - 1] === "--" || words.slice(0, at).every((word) => LAUNCHER.test(word)))
}

/** Whether a script starts a run on this workspace. */
export const startsRunner = (script: string): boolean =>
  script
    .split(/[;&|()\n]/)
    .map((command) => command.trim().split(/\s+/))
    .some((words) => isRunner(words) && !words.some((word) => /^--(?:cwd|config)(?:=|$)/.test(word)))

/** Whether a script starts a run anywhere: itself, in its hooks, or through the scripts that it calls by name. */
export const leadsToRunner = (own: Package, root: Package, task: string): boolean => {
  const seen = new Set<string>()
  const leads = (owner: Package, name: string): boolean => {
    const id = `${owner.name}#${name}`
    if (!owner.scripts.has(name) || seen.has(id)) return false
    seen.add(id)
    return [`pre${name}`, name, `post${name}`]
      .flatMap((each) => commandsOf(owner.scripts.get(each) ?? ""))
      .some((words) => {
        if (isRunner(words)) return true
        const at = words.findIndex((word) => RUNS_SCRIPTS.test(word))
        const next = words.some((word) => IN_ROOT.test(word)) ? root : owner
        return at >= 0 && words.slice(at + 1).some((word) => leads(next, word))
      })
  }
  return leads(own, task)
}
