/** `gantry ls` in a workspace: its packages, or the tasks and relatives of some, with Turborepo's field names. */
import { columns } from "../../text/Format.js"
import { didYouMean } from "../../text/Suggest.js"
import { plural } from "../../text/Text.js"
import { UserError } from "../../text/UserError.js"
import type { Workspace } from "../Load.js"
import { type Manager, ROOT, type Selection } from "../Model.js"

export interface Answer {
  readonly data: object
  readonly text: string
}

const counted = <A>(items: ReadonlyArray<A>) => ({ count: items.length, items })

/** Turborepo names pnpm by the generation of its lockfile. */
const managerName = ({ name, version }: Manager): string => {
  const major = Number.parseInt(version ?? "9")
  return name !== "pnpm" ? name : major < 7 ? "pnpm6" : major < 9 ? "pnpm" : "pnpm9"
}

export const packages = (workspace: Workspace, selection: Selection): Answer => {
  const { manager, packages } = workspace.monorepo
  const items = selection.packages.flatMap((name) => (name === ROOT ? [] : { name, path: packages.get(name)!.folder }))
  return {
    data: { packageManager: managerName(manager), packages: counted(items) },
    text: `${plural(items.length, "package")} (${managerName(manager)})\n\n${columns(items.map(Object.values), "  ")}`,
  }
}

const reachable = (start: string, next: (name: string) => ReadonlyArray<string>): Array<string> => {
  const names = new Set([start])
  for (const name of names) for (const other of next(name)) names.add(other)
  return [...names].filter((name) => name !== start && name !== ROOT).sort()
}

export const details = ({ monorepo: { packages }, config }: Workspace, names: ReadonlyArray<string>): Answer => {
  const users = new Map([...packages.keys()].map((name): [string, Array<string>] => [name, []]))
  for (const { name, internal } of packages.values()) for (const used of internal) users.get(used)?.push(name)
  const described = names.map((name) => {
    const found = packages.get(name)
    if (found === undefined)
      throw new UserError(`There is no package "${name}".${didYouMean(name, packages.keys())} "gantry ls" lists them.`)
    const tasks = [...new Set([...found.scripts.keys(), ...config.tasksOf(found)])].sort()
    return {
      name,
      path: found.folder,
      tasks: counted(tasks.map((task) => ({ name: task, command: found.scripts.get(task) ?? "" }))),
      dependencies: reachable(name, (other) => packages.get(other)?.internal ?? []),
      dependents: reachable(name, (other) => users.get(other) ?? []),
    }
  })
  const blocks = described.map(({ name, path, tasks, dependencies }) => {
    const lines = tasks.items.map((task) => `  ${task.name}: ${task.command || "<no script>"}\n`)
    return `${path}\n${name} depends on: ${dependencies.join(", ") || "<no packages>"}\n\ntasks:\n${lines.join("")}`
  })
  return { data: { packages: described }, text: blocks.join("\n") }
}

/** The tasks that can be run, with the packages that have a script for each. */
export const renderTasks = ({ monorepo, config }: Workspace): string => {
  const owners = new Map<string, Array<string>>()
  for (const own of monorepo.packages.values()) {
    for (const task of config.tasksOf(own))
      if (own.scripts.has(task) && !owners.get(task)?.push(own.name)) owners.set(task, [own.name])
  }
  const rows = [...owners.keys()].sort().map((task) => {
    const names = owners.get(task)!
    return [task, names.slice(0, 5).join(", ") + (names.length > 5 ? ` and ${names.length - 5} more` : "")]
  })
  return rows.length === 0 ? "No task has a script.\n" : columns([["Task", "Packages"], ...rows])
}
