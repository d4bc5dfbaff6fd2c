/** Decides what becomes of a key that a config's Schema does not have there: an error, or a warning. */
import { nearest } from "../../text/Suggest.js"
import { File, OldTask, ownRootKeys, ownTaskKeys } from "./Schemas.js"

export type Place = "root" | "package" | "global" | "remoteCache" | "task"

/** Features that Gantry lacks, and that have no bearing on what a task produces. */
const HARMLESS: Readonly<Record<Place, ReadonlyArray<string>>> = {
  root: ["baseBranch", "npmClient", "experimentalSpaces", "experimentalUI", "experimentalObservability", "setup"],
  package: [],
  global: ["experimentalObservability"],
  remoteCache: [],
  task: [],
}

const ADVICE = new Map([
  ["command", `Gantry runs a task's script, and cannot replace it by "command". Move the command into package.json.`],
  ["outputMode", '"outputMode" belongs under "pipeline". Under "tasks" it is called "outputLogs".'],
  ["dotEnv", '"dotEnv" belongs under "pipeline". List the files in "inputs", after "$TURBO_DEFAULT$".'],
])

/** The future flags that Gantry follows, or whose behaviour it always has. */
export const FOLLOWED_FLAGS = `globalConfiguration strictTaskEntrypointSelection hashFilePermissions filterUsingTasks
  affectedUsingTaskInputs githubActionsRemoteBaseRefFallback turboExtendsKeyword nonRootExtends`.split(/\s+/)

export const OTHER_FLAGS = `watchUsingTaskInputs errorsOnlyShowHash longerSignatureKey pruneIncludesGlobalFiles
  experimentalObservability experimentalCargoWorkspaces experimentalGoWorkspaces experimentalPythonWorkspaces
  experimentalSetup experimentalTaskCommand`.split(/\s+/)

/** The error for a key that is not among `known`, or nothing if it is safe to go on without it. */
export const faultOf = (key: string, place: Place, known: ReadonlyArray<string>): string | undefined => {
  if (HARMLESS[place].includes(key)) return undefined
  const inTask = place === "task"
  if (inTask && ADVICE.has(key)) return ADVICE.get(key)
  if (place === "package" && Object.hasOwn(File.fields, key))
    return `"${key}" holds for the whole workspace. Move it to the root's config.`
  const own = Object.keys(inTask ? ownTaskKeys : place === "root" ? ownRootKeys : {})
  if (own.includes(key)) return `"${key}" is Gantry's own key, which Turborepo would refuse. Move it to gantry.json.`
  const meant = nearest(key, [...known, ...own])
  if (meant !== undefined) return `There is no key "${key}". Did you mean "${meant}"?`
  if (inTask) return `A task has no key "${key}". Remove it, or use one of: ${known.join(", ")}.`
  if (place !== "remoteCache" && Object.hasOwn(OldTask.fields, key) && key !== "description")
    return `"${key}" is a key of a task. Move it into one, under "tasks".`
  // Whatever names files or variables may be something that results depend on.
  return /^global|env|input|output|depend/i.test(key)
    ? `There is no key "${key}", and without it a stale result might be reused. Remove it, or use one of: ${known.join(", ")}.`
    : undefined
}
