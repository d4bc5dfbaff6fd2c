/** The sample workspace with the lockfile that a real package manager wrote for it. */
import * as fs from "node:fs"
import { join } from "node:path"
import { readMonorepo } from "@gantry/core/workspace/Discovery.js"
import { readSlices } from "@gantry/core/workspace/lockfiles/Slices.js"
import type { Reader } from "@gantry/core/workspace/Model.js"
import { service } from "@gantry/node/files/NodeFiles.js"
import { MANAGERS } from "../managers/Managers.js"
import { workspaceFor } from "../managers/Sample.js"
import { project } from "./Project.js"

export type Kind = keyof typeof MANAGERS
export const KINDS = Object.keys(MANAGERS) as Array<Kind>
export const EVERY = ["//", "a", "b", "c", "d", "e", "f", "g"]

export const differing = (before: Record<string, string>, after: Record<string, string>) =>
  Object.keys(before).filter((name) => before[name] !== after[name])

export const locked = (kind: Kind) => {
  const folder = join(import.meta.dirname, "../managers/lockfiles", kind)
  const name = fs
    .readdirSync(folder)
    .find((file) => file.endsWith(".txt"))!
    .slice(0, -4)
  const text = fs.readFileSync(join(folder, `${name}.txt`), "utf8")
  const installed: Record<string, Array<string>> = JSON.parse(fs.readFileSync(join(folder, "installed.json"), "utf8"))
  const original: Record<string, string> = {
    ...workspaceFor(kind, MANAGERS[kind].id),
    [name]: text,
    ...(kind === "yarn" && {
      "node_modules/plugin/package.json": '{ "version": "1.18.0", "peerDependencies": { "host": "*" } }',
      "node_modules/host/package.json": '{ "version": "1.16.0" }',
    }),
  }
  const made = project(original)
  const warnings: Array<string> = []
  const memo = new Map<string, string>()
  const reader: Reader = {
    files: service,
    env: {},
    windows: false,
    warn: (message) => void warnings.push(message),
    remember: async (name, source, compute) => {
      if (!memo.has(name + source)) memo.set(name + source, JSON.stringify(await compute()))
      return JSON.parse(memo.get(name + source)!)
    },
  }
  const digests = async () => {
    const monorepo = await readMonorepo(reader, made.root, {})
    const slices = await readSlices(reader, monorepo)
    return Object.fromEntries(Array.from(monorepo.packages, ([name, one]) => [name, slices.of(one)]))
  }
  /** The packages whose slice a change of the files moves. */
  const missedBy = async (change: () => void) => {
    const before = await digests()
    change()
    return differing(before, await digests())
  }
  /** Replaces text in every file, as they first were. */
  const replace = (from: string | RegExp, to: string) =>
    made.write(
      Object.fromEntries(Object.entries(original).map(([file, content]) => [file, content.replaceAll(from, to)])),
    )
  return { ...made, name, text, installed, original, reader, warnings, digests, missedBy, replace }
}
