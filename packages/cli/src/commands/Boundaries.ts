/** `gantry boundaries` */
import type { Finding } from "@gantry/core/boundaries/Finding.js"
import { printableLines } from "@gantry/core/text/Printable.js"
import { plural } from "@gantry/core/text/Text.js"
import { UserError } from "@gantry/core/text/UserError.js"
import type * as Checker from "@gantry/node/boundaries/Boundaries.js"
import { importBeside } from "@gantry/node/Engines.js"
import * as Flag from "../flags/Flag.js"
import { runFlags } from "../flags/RunFlags.js"
import { loadFlags } from "../flags/WorkspaceFlags.js"
import { print, warn } from "../terminal/Print.js"
import { styleOf } from "../terminal/Style.js"
import type { Invocation, Subcommand } from "./Subcommand.js"
import { selectPackages } from "./workspace/PlanWorkspace.js"

const flags = {
  filter: { ...runFlags.filter, description: "Check only these packages" },
  ignore: Flag.choice(
    {
      name: "ignore",
      bare: "prompt",
      follower: /^(all|prompt)$/,
      description: "Put an ignore comment before all reported imports, or ask for each",
    },
    ["all", "prompt"],
  ),
  reason: Flag.text({ name: "reason", placeholder: "TEXT", description: "The reason in those comments" }),
}

const DEFAULT_REASON = "added by gantry boundaries --ignore"

/** Ctrl-D ends the questions and keeps the answers so far. Ctrl-C gives nothing. */
const askEach = async (
  findings: ReadonlyArray<Finding>,
  given: string | undefined,
  { render, isReason }: typeof Checker,
): Promise<Map<Finding, string> | undefined> => {
  const lines = process.getBuiltinModule("node:readline").createInterface(process.stdin, process.stderr)
  let interrupted = false
  lines.once("SIGINT", () => ((interrupted = true), lines.close()))
  const answers = lines[Symbol.asyncIterator]()
  const ask = async (question: string): Promise<string | undefined> => {
    lines.setPrompt(question)
    lines.prompt()
    return (await answers.next()).value
  }
  const reasons = new Map<Finding, string>()
  for (const finding of findings) {
    process.stderr.write(printableLines(`\n${render(finding)}`))
    const answer = await ask("Ignore this import? [y/N] ")
    if (answer === undefined) break
    if (!/^y(es)?$/i.test(answer.trim())) continue
    let reason: string | undefined = given ?? ""
    while (reason !== undefined && !isReason(reason)) reason = await ask("Reason: ")
    if (reason === undefined) break
    reasons.set(finding, reason)
  }
  lines.close()
  return interrupted ? undefined : reasons
}

const execute = async ({ args, terminal, project }: Invocation): Promise<number> => {
  const found = project()
  if (found._tag === "Code")
    throw new UserError(`"gantry boundaries" is for workspaces, and ${found.file} is a pipeline.`)
  const [stray] = [...args.positionals, ...args.rest]
  if (stray !== undefined) throw new UserError(`"gantry boundaries" takes no "${stray}". Name a package with --filter.`)
  const checker = await importBeside<typeof Checker>("./query/boundaries.js")
  const [ignore, reason] = [args.get(flags.ignore), args.get(flags.reason)]
  if (reason !== undefined && ignore === undefined) throw new UserError("--reason needs --ignore.")
  if (reason !== undefined && !checker.isReason(reason)) throw new UserError('--reason takes one line, without "*/".')
  if (ignore === "prompt" && !process.stdin.isTTY)
    throw new UserError("--ignore asks about each import, which needs a terminal. Use --ignore=all.")

  const workspace = await found.load()
  const { packages } = await selectPackages(workspace, args, [])
  terminal.write("stdout", "Checking packages...\n")
  let report = checker.check(workspace, packages)
  if (ignore !== undefined) {
    const imports = report.findings.filter(({ anchor }) => anchor !== undefined)
    const reasons =
      ignore === "all"
        ? new Map(imports.map((finding) => [finding, reason ?? DEFAULT_REASON]))
        : await askEach(imports, reason, checker)
    if (reasons === undefined) return 130
    for (const file of checker.ignore(workspace, reasons)) print(terminal, `patching ${file}\n`)
    report = checker.check(workspace, packages)
  }

  const { findings, files } = report
  for (const message of workspace.warnings) warn(terminal, message)
  for (const finding of findings) terminal.write("stderr", printableLines(`${checker.render(finding)}\n`))
  const { green, red } = styleOf(terminal, "stdout")
  const verdict = findings.length === 0 ? green("no issues found") : red(`${plural(findings.length, "issue")} found`)
  // Turborepo's line, which has these two plurals whatever the count.
  terminal.write("stdout", `Checked ${files} files in ${report.packages} packages, ${verdict}\n`)
  return findings.length === 0 ? 0 : 1
}

export const boundaries: Subcommand = {
  usage: "gantry boundaries [flags]",
  flags: [...Object.values(flags), loadFlags.rootConfig],
  examples: [
    ["gantry boundaries", "Check every package's imports and tags"],
    ["gantry boundaries -F web", "Check one package"],
    ["gantry boundaries --ignore=all", "Silence today's findings, so that only new ones fail"],
  ],
  execute,
}
