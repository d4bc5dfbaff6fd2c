/** Prunes the `yarn.lock` of Yarn 2 and later, to the very text that Yarn would write. */
import * as Paths from "../../text/Paths.js"
import { splitDescriptor, table } from "../lockfiles/Lockfile.js"
import { documentsOf } from "../lockfiles/Yaml.js"
import { askerOf, unescape, walker } from "./BerryWalk.js"
import type { PrunedLockfile, Request } from "./Pruner.js"
import { blocksOf, keep } from "./YamlText.js"

/** YAML allows no longer key without a question mark. */
const LONGEST_KEY = 1024

/** The files and folders that a reference names, relative to the root. */
const pathsOf = (reference: string): Array<string> => {
  const asker = askerOf(reference)
  const base = asker === undefined ? "" : (pathsOf(splitDescriptor(asker)[1])[0] ?? "")
  const path = /^(?:workspace|file|portal|link|exec):(.*?)(?:#|::|$)/.exec(reference)?.[1]
  if (path !== undefined) return [Paths.resolve(base, unescape(path))]
  return (/^patch:[^#]*#(.*?)(?:::|$)/.exec(reference)?.[1]?.split("&") ?? [])
    .map((patch) => unescape(patch).replace(/^optional!/, ""))
    .filter((patch) => !patch.includes("builtin<"))
    .map((patch) => (patch.startsWith("~/") ? Paths.normalize(patch.slice(2)) : Paths.resolve(base, patch)))
}

export const prune = (text: string, request: Request): PrunedLockfile => {
  const listed = Object.entries(documentsOf(text)[0] ?? {}).filter(([heading]) => heading !== "__metadata")
  const entries = new Map(listed.flatMap(([heading, entry]) => heading.split(", ").map((one) => [one, table(entry)])))
  const resolutionOf = (descriptor: string): string => String(entries.get(descriptor)?.["resolution"])
  const workspaces = [...entries.keys()].filter((one) => one.includes("@workspace:") && resolutionOf(one) === one)
  const dropped = new Map(
    request.members.flatMap(({ folder, dropped }) =>
      workspaces.filter((one) => one.endsWith(`@workspace:${folder || "."}`)).map((one) => [one, dropped]),
    ),
  )
  const walk = walker(entries, request)
  const used = walk([...dropped.keys()], dropped)
  const explained = walk(workspaces)
  const strays = [...entries.keys()].filter((one) => !explained.has(one))
  for (const one of walk(strays, dropped)) used.add(one)

  const blocks = blocksOf(text)
  const opening = blocks.filter(({ key }) => key === undefined || key === "__metadata")
  const left = blocks.flatMap(({ key = "", text }) => {
    const descriptors = key.split(", ").filter((one) => used.has(one))
    if (descriptors.length === 0) return []
    const gone = dropped.get(resolutionOf(descriptors[0]!))
    const whole = text
      .slice(text.indexOf("\n") + 1)
      .replace(/^:\n/, "")
      .replace(/^: /, "  ")
    const body = gone?.size ? keep(whole, ["dependencies"], (name) => !gone.has(name)) : whole
    const heading = descriptors.join(", ")
    const quoted = JSON.stringify(heading)
    return [{ heading, text: `${quoted.length > LONGEST_KEY ? `? ${quoted}\n` : quoted}:\n${body}` }]
  })
  left.sort((a, b) => Paths.compare(a.heading, b.heading))

  const locators = [...new Set(Array.from(used, resolutionOf))]
  const local = locators.flatMap((locator) => pathsOf(splitDescriptor(locator)[1]))
  const idlePatches = Object.entries(table(request.members[0]?.manifest["resolutions"]))
    .filter(([, to]) => String(to).startsWith("patch:") && pathsOf(String(to)).some((path) => !local.includes(path)))
    .map(([key]) => key)
  const warning = `Nothing in yarn.lock shows what needs ${strays.slice(0, 5).join(", ")}${strays.length > 5 ? " and more" : ""}, so that stays. If "yarn install --immutable" objects, name it under packageExtensions in .yarnrc.yml, or bring yarn.lock up to date.`
  return {
    text: [...opening, ...left].flatMap(({ text }) => (text.trim() === "" ? [] : `${text.trimEnd()}\n`)).join("\n"),
    local,
    locators,
    idlePatches,
    warnings: strays.length > 0 ? [warning] : [],
  }
}
