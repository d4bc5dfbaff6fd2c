/** Writes the text of a first gantry.json. */
import { looksPersistent } from "../workspace/config/Tasks.js"
import { type Config, type Monorepo, type Package, ROOT } from "../workspace/Model.js"
import { startsRunner } from "../workspace/scripts/Nested.js"
import { outputsOf, runsOwnBuild } from "./Outputs.js"

/** Scripts that judge the sources and leave nothing that is needed later. */
const CHECKS = /^(?:test|lint|typecheck|type-check|check-types|test:unit|format:check)$/
const LIFECYCLE = /^(?:(?:pre|post)?(?:install|publish|version)|prepare|prepublishOnly|(?:pre|post)pack)$/

type Keys = Readonly<Record<string, boolean | ReadonlyArray<string>>>

const quoted = (text: string): string => JSON.stringify(text)

const entry = (name: string, keys: Keys): string => {
  const pairs = Object.entries(keys).map(
    ([key, value]) => `"${key}": ${typeof value === "boolean" ? value : `[${value.map(quoted).join(", ")}]`}`,
  )
  return `${quoted(name)}: ${pairs.length === 0 ? "{}" : `{ ${pairs.join(", ")} }`},`
}

const tasksIn = ({ scripts }: Package): Array<string> =>
  [...scripts].flatMap(([name, script]) => {
    const hook = /^(?:pre|post)/.test(name) && scripts.has(name.replace(/^(?:pre|post)/, ""))
    return hook || LIFECYCLE.test(name) || name.includes("#") || name.startsWith("//") || startsRunner(script)
      ? []
      : name
  })

const builds = (packages: ReadonlyArray<Package>, order: Keys): Array<string> => {
  const groups = new Map<string, Array<Package>>()
  for (const own of packages.filter(({ scripts }) => scripts.has("build"))) {
    const id = outputsOf(own).join()
    groups.set(id, [...(groups.get(id) ?? []), own])
  }
  const [usual = [], ...others] = [...groups.values()].sort((a, b) => b.length - a.length)
  const lines = (name: string, own: Package): Array<string> => {
    const outputs = outputsOf(own)
    return outputs.length > 0
      ? [entry(name, { ...order, outputs })]
      : [
          '// To cache this, replace "cache": false by what it writes, such as "outputs": ["dist/**"].',
          entry(name, { ...order, cache: false }),
        ]
  }
  return [
    '// A cache hit restores "outputs" and nothing else, so check that they hold all that a build writes.',
    ...usual.slice(0, 1).flatMap((own) => lines("build", own)),
    ...others.flat().flatMap((own) => lines(`${own.name}#build`, own)),
  ]
}

const fromScripts = ({ packages, single }: Monorepo): Array<string> => {
  const members = [...packages.values()].filter(({ name }) => single || name !== ROOT)
  const names = [...new Set(members.flatMap(tasksIn))].sort()
  const after = (task: string): Keys => (single ? {} : { dependsOn: [`^${task}`] })
  const built = names.includes("build") ? after("build") : {}
  const entries = (task: string, keys: Keys): Array<string> => {
    const owners = members.filter(({ scripts }) => scripts.has(task))
    const afterBuild = owners.filter((own) => runsOwnBuild(own, task))
    // Under a watch, a server that runs a build's output must start again to serve the new one.
    const own = { ...keys, dependsOn: ["build"], ...(looksPersistent(task) && { interruptible: true }) }
    return afterBuild.length === owners.length
      ? [entry(task, own)]
      : [entry(task, keys), ...afterBuild.map(({ name }) => entry(`${name}#${task}`, own))]
  }
  const section = (comment: string, tasks: ReadonlyArray<string>, keysOf: (task: string) => Keys): Array<string> =>
    tasks.length === 0 ? [] : [`// ${comment}`, ...tasks.flatMap((task) => entries(task, keysOf(task)))]
  const rest = names.filter((name) => name !== "build" && !CHECKS.test(name) && !looksPersistent(name))
  return [
    ...(single ? [] : ['// "^build" is the build of each package that this one depends on.']),
    ...(names.includes("build") ? builds(members, built) : []),
    ...section(
      "Cached: a hit replays the log.",
      names.filter((name) => CHECKS.test(name)),
      (task) => (names.includes("build") ? built : after(task)),
    ),
    ...section("These run until they are stopped.", names.filter(looksPersistent), () => ({
      ...built,
      cache: false,
      persistent: true,
    })),
    ...section("Not cached, since they may do more than write files.", rest, (task) => ({
      ...after(task),
      cache: false,
    })),
  ]
}

const ideas = ({ packages, single }: Monorepo): Array<string> => {
  const server = [...packages.values()].find(({ name, scripts }) => name !== ROOT && scripts.has("dev"))
  const owner = single ? "" : `${server?.name ?? "web"}#`
  return [
    "// To start a server for a task, wait until it answers, and stop it afterwards, add fields like these:",
    `// ${quoted(`${owner}dev`)}: { "readyWhen": { "port": 3000 } },`,
    `// ${quoted(`${owner}e2e`)}: { "dependsOn": ["dev"], "cache": false, "retry": 1 },`,
  ]
}

/** Beside a turbo.json, it holds comments alone and changes nothing. */
export const starter = (monorepo: Monorepo, config: Config): string => {
  const [turbo] = config.files
  const head =
    turbo === undefined
      ? [
          '// Tasks see only the variables that they list in "env" or "passThroughEnv", and a few such as PATH and CI.',
          '// "envMode": "loose",',
        ]
      : [`// This file is laid over ${turbo}, field by field. Turborepo does not read it.`]
  const defined = turbo === undefined ? fromScripts(monorepo) : []
  const last = defined.findLastIndex((line) => !line.startsWith("//"))
  const tasks = defined.map((line, index) => (index === last ? line.slice(0, -1) : line))
  const lines = [
    '"$schema": "./node_modules/gantry/schema.json",',
    "// Every field is described in node_modules/gantry/docs/reference/config.md.",
    ...head,
    '"tasks": {',
    // The ideas come first, so that taking their comment marks away leaves valid JSON.
    ...[...ideas(monorepo), ...(tasks.length > 0 ? ["", ...tasks] : [])].map((line) => line && `  ${line}`),
    "}",
  ]
  return `{\n${lines.map((line) => line && `  ${line}`).join("\n")}\n}\n`
}
