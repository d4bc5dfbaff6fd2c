import * as builderman from "builderman"
import * as gantry from "gantry"
import { describe, expect, it } from "vitest"
import { type World, worldOf } from "./Harness.js"

const junk = { name: "junk" } as never
const cached = (cache?: object) => ({ name: "a", commands: { dev: { run: "ok", cache } } })

const thrownBy = (library: unknown, define: (world: World) => unknown) => {
  try {
    define(worldOf(library))
  } catch (error) {
    return error as Error
  }
  throw new Error("The definition was accepted.")
}

describe("a definition throws as in builderman for", () => {
  it.each(
    Object.entries<(world: World) => unknown>({
      "a non-task in a pipeline": ({ pipeline }) => pipeline([junk]),
      "a pipeline as a dependency": ({ dev, pipeline }) => dev("a", "ok", pipeline([]) as never),
      "a non-task as a group's dependency": ({ pipeline }) => pipeline([]).toTask({ name: "g", dependencies: [junk] }),
      "a non-task as a command's dependency": ({ dev }) => dev("a", { run: "ok", dependencies: [junk] }),
      "an artifact as a command's dependency": ({ dev, task }) =>
        dev("b", { run: "ok", dependencies: [task(cached({ outputs: ["o"] })).artifact("dev" as never) as never] }),
      "an empty input": ({ task }) => task(cached({ inputs: [""] })),
      "an unbranded resolver": ({ task }) => task(cached({ inputs: [{ name: "r", resolve: () => [] }] })),
      "an artifact of an unknown mode": ({ dev }) => dev("a", "ok").artifact("x" as never),
      "an artifact without a cache": ({ task }) => task(cached()).artifact("dev" as never),
      "an artifact without outputs": ({ task }) => task(cached({})).artifact("dev" as never),
    }),
  )("%s", (_, define) => {
    // What follows the first sentence of a message about an artifact is advice.
    const gist = ({ name, message }: Error) => [name, message.replace(/(configuration|defined)\..*/s, "$1")]
    expect(gist(thrownBy(gantry, define))).toEqual(gist(thrownBy(builderman, define)))
  })

  it("no commands", () => {
    for (const library of [builderman, gantry])
      expect(thrownBy(library, ({ task }) => task(junk))).toBeInstanceOf(TypeError)
  })
})

describe("the exports", () => {
  it("hold builderman's values and error codes", () => {
    expect(Object.keys(gantry)).toEqual(expect.arrayContaining(Object.keys(builderman)))
    expect({ ...gantry.PipelineError }).toMatchObject({ ...builderman.PipelineError })
  })

  it("make the same PipelineError", () => {
    const [ours, theirs] = [gantry, builderman].map(({ PipelineError }) => {
      const error = new PipelineError("text", "aborted", "t")
      return [error instanceof Error, String(error), error.name, error.message, error.code, error.taskName]
    })
    expect(ours).toEqual(theirs)
  })

  it("make an artifact that names its task and mode", () => {
    const lib = gantry.task({ name: "lib", commands: { dev: { run: "ok", cache: { outputs: ["out"] } } } })
    expect(lib.artifact("dev")).toMatchObject({ task: lib, command: "dev" })
  })
})
