/** `gantry cache status`, `clean` and `prune`: the project's store, looked at and trimmed. */
import { DEFAULT_DIRECTORY, DEFAULT_MAX_BYTES, type Options } from "@gantry/core/cache/Options.js"
import type { OpenStore, Owner, Removed, StoreError } from "@gantry/core/services/Store.js"
import { columns } from "@gantry/core/text/Format.js"
import * as Paths from "@gantry/core/text/Paths.js"
import { size } from "@gantry/core/text/Quantities.js"
import { didYouMean } from "@gantry/core/text/Suggest.js"
import { UserError } from "@gantry/core/text/UserError.js"
import { fromNative } from "@gantry/node/process/System.js"
import * as LocalStore from "@gantry/node/store/LocalStore.js"
import * as Effect from "effect/Effect"
import * as Either from "effect/Either"
import { maxAge, maxSize } from "../../flags/BoundFlags.js"
import { output } from "../../flags/OutputFlag.js"
import { optionsOf } from "../run/RunPlan.js"
import type { Invocation } from "../Subcommand.js"

export type Verb = (invocation: Invocation, words: ReadonlyArray<string>) => Promise<number>

const LISTED = 20

const open = async (invocation: Invocation): Promise<{ readonly store: OpenStore; readonly options: Options }> => {
  const project = invocation.project()
  const workspace = project._tag === "Workspace" ? await project.load() : undefined
  const options = optionsOf(invocation.args, workspace?.defaults).cache ?? {}
  const root = project._tag === "Code" ? fromNative(project.root) : workspace!.monorepo.root
  const directory = Paths.resolve(root, options.directory ?? DEFAULT_DIRECTORY)
  return { store: LocalStore.service.open(directory), options }
}

const perform = async <A>(store: OpenStore, effect: Effect.Effect<A, StoreError>): Promise<A> =>
  Either.getOrThrowWith(
    await Effect.runPromise(Effect.either(effect)),
    ({ message }) =>
      new UserError(`The cache in ${store.directory} cannot be used: ${message}. Check its permissions.`),
  )

const idOf = ({ name, mode }: Owner): string => `${name}#${mode}`
const amount = ({ entries, bytes }: Removed): string =>
  `${entries} ${entries === 1 ? "entry" : "entries"}, ${size(bytes)}`

const answer = ({ args, terminal }: Invocation, data: object, text: string): number => {
  terminal.write("stdout", args.get(output) === "json" ? `${JSON.stringify(data, null, 2)}\n` : text)
  return 0
}

export const status: Verb = async (invocation) => {
  const { store, options } = await open(invocation)
  const usage = (await perform(store, store.usage)).sort((a, b) => b.bytes - a.bytes)
  const tasks = usage.map(({ owner, entries, bytes, lastUsed }) => ({
    task: idOf(owner),
    entries,
    bytes,
    lastUsed: new Date(lastUsed).toISOString(),
  }))
  const sum = (field: keyof Removed): number => usage.reduce((total, task) => total + task[field], 0)
  const data = {
    directory: store.directory,
    entries: sum("entries"),
    bytes: sum("bytes"),
    maxBytes: options.maxBytes ?? DEFAULT_MAX_BYTES,
    tasks,
  }
  const rows = tasks
    .slice(0, LISTED)
    .map((task) => [
      task.task,
      String(task.entries),
      size(task.bytes),
      `${task.lastUsed.slice(0, 16).replace("T", " ")} UTC`,
    ])
  const table = rows.length === 0 ? "" : columns([["Task", "Entries", "Size", "Last used"], ...rows])
  const more = tasks.length > LISTED ? `and ${tasks.length - LISTED} smaller ones; --output=json lists all\n` : ""
  const bound = data.maxBytes === Infinity ? "" : ` of at most ${size(data.maxBytes)}`
  return answer(invocation, data, `${table}${more}${table && "\n"}${store.directory}: ${amount(data)}${bound}\n`)
}

export const clean: Verb = async (invocation, words) => {
  const { store } = await open(invocation)
  const namesOf = (owner: Owner): Array<string> => [idOf(owner), `${owner.name}:${owner.mode}`, owner.name, owner.mode]
  if (words.length > 0) {
    const known = new Set((await perform(store, store.usage)).flatMap(({ owner }) => namesOf(owner)))
    const unknown = words.find((word) => !known.has(word))
    if (unknown !== undefined) {
      throw new UserError(
        `The cache holds nothing of "${unknown}".${didYouMean(unknown, known)} "gantry cache status" lists what it holds.`,
      )
    }
  }
  const select = (owner: Owner): boolean => namesOf(owner).some((name) => words.includes(name))
  const removed = await perform(store, store.clean(words.length === 0 ? undefined : select))
  return answer(invocation, removed, `Removed ${amount(removed)}.\n`)
}

export const prune: Verb = async (invocation) => {
  const { store, options } = await open(invocation)
  const maxBytes = invocation.args.get(maxSize) ?? options.maxBytes ?? DEFAULT_MAX_BYTES
  const removed = await perform(
    store,
    store.prune({ maxBytes, maxAgeMs: invocation.args.get(maxAge) ?? options.maxAgeMs }),
  )
  return answer(invocation, removed, `Removed ${amount(removed)}.\n`)
}
