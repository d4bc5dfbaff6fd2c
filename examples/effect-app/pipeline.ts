/** Releases every package under the next version, and takes them all back if a later step fails. */
import { FileSystem } from "@effect/platform"
import { Config, Effect, Exit, Option, Schedule, Schema } from "effect"
import { Task } from "gantry/core"
import { Registry, type RegistryError } from "./Registry.js"

/** The minor version after the highest that the registry has. */
const version = Task.value({
  name: "version",
  schema: Schema.String,
  run: Effect.gen(function* () {
    const published = yield* (yield* Registry).list
    const minors = published.map((id) => Number(/\/1\.(\d+)\.\d+$/.exec(id)?.[1] ?? -1))
    return `1.${Math.max(-1, ...minors) + 1}.0`
  }),
})

/** The folder of the task that runs this. */
const folder = Effect.map(Task.current, (task) => Option.getOrThrow(task).cwd)

const packages = Task.value({
  name: "packages",
  cwd: "packages",
  run: Effect.gen(function* () {
    const fs = yield* FileSystem.FileSystem
    return (yield* fs.readDirectory(yield* folder)).toSorted()
  }),
  schema: Schema.Array(Schema.String),
})

const build = (name: string) =>
  Task.make({
    name: `build ${name}`,
    cwd: `packages/${name}`,
    dependencies: [version],
    env: { VERSION: Task.get(version) },
    commands: {
      release: { run: "node ../../build.js", cache: { inputs: ["src", "../../build.js"], outputs: ["dist"] } },
    },
  })

/** The Scope stays open until the run ends, and closes with the run's Exit. */
const upload = Effect.fn("upload")(function* (name: string) {
  const [registry, fs] = yield* Effect.all([Registry, FileSystem.FileSystem])
  const id = `${name}/${yield* Task.get(version)}`
  const code = yield* fs.readFileString(`${yield* folder}/dist/index.js`)
  const takeBack = Effect.zipRight(Effect.orDie(registry.unpublish(id)), Task.log("took back", id))
  yield* Effect.acquireRelease(registry.publish(id, code), (_, exit) => (Exit.isSuccess(exit) ? Effect.void : takeBack))
  yield* Task.log("published", id)
})

const whileTransient = Schedule.exponential("1 second").pipe(
  Schedule.intersect(Schedule.recurs(3)),
  Schedule.whileInput((error: RegistryError) => error.transient === true),
)

const publish = (name: string) =>
  Task.make({
    name: `publish ${name}`,
    cwd: `packages/${name}`,
    dependencies: [build(name)],
    commands: { release: { run: upload(name), retry: whileTransient } },
  })

const all = Task.make({
  name: "all",
  dependencies: [version, packages],
  commands: { release: Effect.flatMap(Task.get(packages), (names) => Task.subtasks(names.map(publish))) },
})

export const release = Task.make({
  name: "verify",
  dependencies: [all],
  env: { VERSION: Task.get(version), REGISTRY_URL: Config.string("REGISTRY_URL") },
  commands: {
    release: Effect.fn("verify")(function* () {
      for (const name of yield* Task.get(packages)) yield* Task.exec(["node", "verify.js", name])
    }),
  },
})
