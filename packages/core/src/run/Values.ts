/** The results of value tasks: how one is kept for its dependents, what the cache holds of it, and who may read it. */
import * as Effect from "effect/Effect"
import * as Either from "effect/Either"
import * as Inspectable from "effect/Inspectable"
import type * as Redacted from "effect/Redacted"
import type * as Lookup from "../cache/Lookup.js"
import { isRedacted } from "../definition/Command.js"
import type { Codec, Definition } from "../definition/Task.js"
import { ValueError } from "../definition/TaskErrors.js"
import { messageOf } from "../text/Text.js"
import type { TaskSetting } from "./ActionContext.js"
import { nodeAt, type Place } from "./PlanTree.js"

const MAX_SHOWN = 200
/** A value without a Schema may be a client or a server, which leads to the whole heap. */
const MAX_VISITS = 1000

const isPlain = (value: object): boolean => [Object.prototype, null].includes(Object.getPrototypeOf(value))

/** Whether JSON gives the same back. It would turn every Map into `{}`, and two values would have one key. */
export const isJson = (value: unknown): boolean => {
  if (typeof value !== "object" || value === null)
    return value === null || typeof value === "string" || typeof value === "boolean" || Number.isFinite(value)
  if (Array.isArray(value)) return Array.from(value).every(isJson)
  return isPlain(value) && Object.values(value).every((field) => field === undefined || isJson(field))
}

const secretsIn = (value: unknown, limit: number): Array<Redacted.Redacted<unknown>> => {
  const seen = new Set([value])
  for (const each of seen) {
    if (typeof each !== "object" || each === null || ArrayBuffer.isView(each) || seen.size > limit) continue
    for (const part of each instanceof Map || each instanceof Set ? each : Object.values(each))
      if (typeof part === "object") seen.add(part)
  }
  return [...seen].filter(isRedacted)
}

const shortLine = (text: string): string => {
  const line = text.trim().replace(/[\s\p{Cc}]+/gu, " ")
  return line.length > MAX_SHOWN ? `${line.slice(0, MAX_SHOWN - 3)}...` : line
}

const toJson = (codec: Codec | undefined, value: unknown): Effect.Effect<string, string> =>
  codec === undefined
    ? Effect.fail("has no schema to encode it by")
    : codec.encode(value).pipe(
        Effect.mapError((reason) => `does not fit its schema (${reason})`),
        Effect.filterOrFail(
          (encoded) => isJson({ value: encoded }),
          () => "has a schema that does not encode it as JSON",
        ),
        Effect.map((encoded) => JSON.stringify({ value: encoded })),
        Effect.catchAllDefect((defect) => Effect.fail(`cannot be encoded (${messageOf(defect)})`)),
      )

/** Keeps a task's result for its dependents. Gives it as its entry holds it, or else why it must not be stored. */
export const publish = (
  { run, index, task }: TaskSetting,
  value: unknown,
): Effect.Effect<Either.Either<string, string>> => {
  const { codec } = run.plan.nodes[index]!.value!
  const secrets = secretsIn(value, codec ? Infinity : MAX_VISITS).map((secret) => run.secrets.reveal(secret))
  return Effect.map(Effect.either(toJson(codec, value)), (json) => {
    const key = Either.match(json, {
      onRight: (text) => ({ digest: run.files.hash(text).slice(0, 32) }),
      onLeft: (lack) => ({ lack }),
    })
    run.branch.values.set(index, { value, key })
    const text = value === undefined ? "undefined" : Inspectable.toStringUnknown(value, 0)
    run.emit({ _tag: "TaskValue", task, text: shortLine(run.secrets.hide(text)) })
    return Either.filterOrLeft(
      json,
      (text) => secrets.length === 0 && run.secrets.hide(text) === text,
      () => "holds a Redacted value",
    )
  })
}

/** What the task's lookup needs to know. `onStored` gets a value task's own result, if its entry has one that fits. */
export const forLookup = ({ run, index }: TaskSetting, onStored: (value: unknown) => void): Lookup.Values => {
  const codec = run.plan.nodes[index]!.value?.codec
  return {
    upstream: run.branch.valuesAbove(index).map((place) => ({
      name: nodeAt(place).task.name,
      ...(place.branch.values.get(place.index)?.key ?? { lack: "has no result" }),
    })),
    accept:
      codec &&
      ((stored) =>
        Effect.try((): unknown => JSON.parse(stored ?? "").value).pipe(
          Effect.flatMap(codec.decode),
          Effect.sandbox,
          Effect.mapBoth({ onSuccess: onStored, onFailure: () => "its stored value no longer fits its schema" }),
        )),
  }
}

/** A task may be upstream in several modes, and then the asker's own counts. */
const locate = ({ run: { branch, plan }, index, task }: TaskSetting, { id }: Definition): Place | undefined => {
  const among = (places: ReadonlyArray<Place>): Array<Place> =>
    places.filter((place) => nodeAt(place).definition === id)
  const direct = among(plan.nodes[index]!.dependencies.map((dependency) => ({ branch, index: dependency })))
  const found = direct.length > 0 ? direct : among(branch.valuesAbove(index))
  return found.find((place) => nodeAt(place).task.mode === task.mode) ?? found[0]
}

export const get = (asker: TaskSetting | undefined, wanted: Definition): Effect.Effect<unknown, ValueError> => {
  const [valueName, taskName] = [wanted.name, asker?.task.name]
  const fail = (reason: ValueError["reason"], message: string): Effect.Effect<never, ValueError> =>
    Effect.fail(new ValueError({ reason, message, valueName, taskName }))
  if (wanted._tag !== "Plain" || wanted.value === undefined)
    return fail("no-result", `"${valueName}" has no value to get. Define it with Task.value.`)
  if (asker === undefined)
    return fail(
      "outside-a-task",
      `Task.get works only inside a task. Call it in one that has "${valueName}" among its dependencies.`,
    )
  const place = locate(asker, wanted)
  if (place === undefined)
    return fail(
      "not-a-dependency",
      `"${taskName}" does not depend on "${valueName}". Add it to the dependencies of "${taskName}".`,
    )
  const result = place.branch.values.get(place.index)
  return result
    ? Effect.succeed(result.value)
    : fail("no-result", `"${valueName}" has no value for "${taskName}", since it did not pass.`)
}
