import { fileURLToPath } from "node:url"
import { Spawner } from "@gantry/core/services/Spawner.js"
import { ForkServerProgram } from "@gantry/node/process/forkServer/ForkServer.js"
import { decoder, encode } from "@gantry/node/process/forkServer/Protocol.js"
import * as NodeSpawner from "@gantry/node/process/NodeSpawner.js"
import * as Effect from "effect/Effect"
import { expect, it } from "vitest"

const BUILT = fileURLToPath(new URL("../../../../../dist/fork-server.cjs", import.meta.url))

/** How each command ended, when they run in turn after two that do nothing. */
const endsOf = (program, ...commands) =>
  Effect.flatMap(Spawner, ({ spawn }) =>
    Effect.forEach([["true"], ["true"], ...commands], (argv) =>
      spawn({
        role: "command",
        invocation: { _tag: "Direct", argv },
        cwd: "/",
        env: { PATH: process.env.PATH },
        stdin: "open",
      }).pipe(
        Effect.flatMap((child) => Effect.ensuring(child.exit, child.stop("SIGTERM", Effect.void))),
        Effect.match({ onSuccess: ({ code }) => code, onFailure: ({ message }) => message }),
      ),
    ),
  ).pipe(
    Effect.map((ends) => ends.slice(2)),
    Effect.provideService(ForkServerProgram, program),
    Effect.provide(NodeSpawner.layer()),
    Effect.runPromise,
  )

it.each([BUILT, "/no/such/fork-server.cjs"])(
  "starts commands, and gives the usual errors, with %s",
  async (program) => {
    expect(await endsOf(program, ["false"], ["no-such-program"], ["echo", "a\0b"], ["true"])).toEqual([
      1,
      expect.stringContaining('Check that "no-such-program" is installed'),
      expect.stringContaining("without null bytes"),
      0,
    ])
  },
)

it("reads the same reports wherever the bytes are cut", () => {
  const sent = [
    ["started", 7, "123"],
    ["stdout", 7, "é\n"],
    ["stdout", 70_000, ""],
  ]
  const bytes = Buffer.concat(sent.map((report) => encode(...report)))
  for (let cut = 0; cut <= bytes.length; cut++) {
    const read = []
    const take = decoder(({ kind, id, bytes }) => read.push([kind, id, bytes.toString()]))
    for (const chunk of [bytes.subarray(0, cut), bytes.subarray(cut)]) take(chunk)
    expect(read, `cut at ${cut}`).toEqual(sent)
  }
})
