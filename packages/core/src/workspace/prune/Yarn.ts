/** Prunes the `yarn.lock` of Yarn 1. An entry's heading keeps only the ranges that something still asks for. */
import * as Paths from "../../text/Paths.js"
import { splitDescriptor, table } from "../lockfiles/Lockfile.js"
import * as YarnSyntax from "../lockfiles/YarnSyntax.js"
import { type PrunedLockfile, reach, type Request } from "./Pruner.js"

const PATH = /^(file:|link:|(?=\.\.?\/))(.*)$/

/** A manifest names a path from its own folder, and the lockfile mostly from the root. */
const fromRoot = (folder: string, descriptor: string): string => {
  const [name, range] = splitDescriptor(descriptor)
  const path = PATH.exec(range)
  return path === null ? descriptor : `${name}@${path[1] || "file:"}${Paths.resolve(folder, path[2]!)}`
}

const listed = (holder: unknown, fields: ReadonlyArray<string>): Array<string> =>
  fields.flatMap((field) => Object.entries(table(table(holder)[field])).map(([name, range]) => `${name}@${range}`))

export const prune = (text: string, { members, monorepo }: Request): PrunedLockfile => {
  const entries = new Map(Object.entries(YarnSyntax.read(text)).map(([key, entry]) => [fromRoot("", key), entry]))
  const declared = members.flatMap(({ manifest, folder, dropped }) =>
    listed(manifest, ["dependencies", "optionalDependencies", "devDependencies"])
      .filter((descriptor) => !dropped.has(splitDescriptor(descriptor)[0]))
      .map((descriptor) => fromRoot(folder, descriptor)),
  )
  // Yarn resolves every resolution, whether or not anything asks for its package.
  const forced = Object.entries(table(members[0]?.manifest["resolutions"])).map(([key, range]) =>
    fromRoot("", `${/(?:@[^/]+\/)?[^/]+$/.exec(key)?.[0]}@${range}`),
  )
  const reached = reach([...declared, ...forced], (descriptor) =>
    listed(entries.get(descriptor), ["dependencies", "optionalDependencies"]).map((next) => fromRoot("", next)),
  )

  const [preamble = "", ...blocks] = `\n${text}`.split(/(?<=\n)(?=[^\s#])/)
  const left = blocks.flatMap((block) => {
    const end = block.search(/:[ \t]*$/m)
    const words = (block.slice(0, end).match(/"(?:[^"\\]|\\.)*"|[^\s",]+/g) ?? []).filter((word) =>
      reached.has(fromRoot("", word.startsWith('"') ? JSON.parse(word) : word)),
    )
    return words.length === 0 ? [] : [`${words.join(", ")}${block.slice(end).trimEnd()}\n`]
  })
  const local = [...reached].flatMap((descriptor) => {
    const [name, range] = splitDescriptor(descriptor)
    const own = entries.has(descriptor) ? undefined : monorepo.packages.get(name)?.folder
    return PATH.exec(range)?.[2] ?? own ?? []
  })
  return { text: preamble.slice(1) + left.join("\n"), local }
}
