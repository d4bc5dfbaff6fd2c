/**
 * What the store remembers of a task's last run or hit. It explains a miss, and tells the command that follows which of
 * its inputs are new or of its own making. It never decides a hit.
 */
import * as Effect from "effect/Effect"
import type { OpenStore, Owner } from "../services/Store.js"
import type { CachedTask } from "./CachedTask.js"
import type { Inputs } from "./InputReader.js"
import * as Manifest from "./Manifest.js"
import type { Warnings } from "./Warnings.js"

const VERSION = 1
const MAX_CAUSES = 100

export interface TaskRecord {
  readonly key: string
  readonly manifest: Manifest.Manifest
  /** How this manifest differed from the one before it: why the task last changed. */
  readonly causes: ReadonlyArray<Manifest.Difference>
  /** Inputs that did not exist until a run of this task wrote them as outputs. */
  readonly created: ReadonlyArray<string>
  /** Why that run was not stored, if it was not. */
  readonly unstored?: string | undefined
}

/** The key comes first, so that a hit can recognise its record without parsing it. */
const hasKey = (text: string | undefined, key: string): boolean =>
  text !== undefined && text.startsWith(`{"version":${VERSION},"key":"${key}"`) && text.endsWith("}\n")

const encode = (owner: Owner, { key, ...record }: TaskRecord): string =>
  `${JSON.stringify({ version: VERSION, key, task: owner, ...record, causes: record.causes.slice(0, MAX_CAUSES) })}\n`

const isStrings = (value: unknown): boolean => Array.isArray(value) && value.every((item) => typeof item === "string")

const isRecord = (value: Partial<Record<keyof TaskRecord | "version", unknown>> | null): value is TaskRecord =>
  value?.version === VERSION &&
  typeof value.key === "string" &&
  [value.manifest, value.created].every(isStrings) &&
  Array.isArray(value.causes) &&
  value.causes.every((cause) => typeof cause?.name === "string")

/** A damaged record, or one of another version, is no record. */
export const decode = (text: string | undefined): TaskRecord | undefined => {
  try {
    const value = text === undefined ? null : JSON.parse(text)
    return isRecord(value) ? value : undefined
  } catch {
    return undefined
  }
}

/** The record that follows `previous` when the task has come to this manifest. */
export const next = (previous: TaskRecord | undefined, key: string, manifest: Manifest.Manifest): TaskRecord => ({
  key,
  manifest,
  causes:
    previous === undefined
      ? []
      : previous.key === key
        ? previous.causes
        : Manifest.differences(previous.manifest, manifest),
  created: previous?.created ?? [],
})

/** Why there is no entry for this manifest. */
export const missReason = (record: TaskRecord | undefined, manifest: Manifest.Manifest): string => {
  if (record === undefined) return "no earlier run"
  const [first, ...rest] = Manifest.differences(record.manifest, manifest)
  if (first !== undefined) return Manifest.summarize([first, ...rest])
  return record.unstored === undefined
    ? "its entry is no longer in the store"
    : `the last run was not stored: ${record.unstored}`
}

export interface TaskRecords {
  readonly read: (task: CachedTask) => Effect.Effect<TaskRecord | undefined>
  /** Gives whether it was written. */
  readonly write: (task: CachedTask, record: TaskRecord) => Effect.Effect<boolean>
  /** Makes these inputs the ones that the next miss is compared with. Gives whether there was nothing to write. */
  readonly remember: (task: CachedTask, inputs: Inputs) => Effect.Effect<boolean>
}

export const make = (store: OpenStore, { ifUnwritable }: Warnings, writable: boolean): TaskRecords => {
  const write: TaskRecords["write"] = ({ owner }, record) =>
    writable
      ? Effect.map(ifUnwritable(Effect.as(store.writeRecord(owner, encode(owner, record)), true)), Boolean)
      : Effect.succeed(false)
  return {
    read: ({ owner }) => Effect.map(store.readRecord(owner), decode),
    write,
    remember: (task, inputs) =>
      writable
        ? Effect.flatMap(store.readRecord(task.owner), (text) =>
            hasKey(text, inputs.key)
              ? Effect.succeed(true)
              : inputs.fingerprint.pipe(
                  Effect.flatMap(({ key, manifest }) => write(task, next(decode(text), key, manifest))),
                  Effect.ignore,
                  Effect.as(false),
                ),
          )
        : Effect.succeed(true),
  }
}
