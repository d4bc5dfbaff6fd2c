import { expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { TestGantry } from "gantry/testing"
import type { Plan } from "../../src/plan/Plan.js"
import { Files } from "../../src/services/Files.js"
import * as InstallWait from "../../src/watch/InstallWait.js"

const RECORD = "node_modules/.package-lock.json"

it.effect("an install is asked about only while it is stale, and has not ended while its record is missing", () =>
  Effect.gen(function* () {
    const { files } = yield* TestGantry.Machine
    let [asked, woken] = [0, 0]
    const staleInstall = () => Promise.resolve((asked++, files.read(RECORD) === "old" ? "It differs." : undefined))
    const plan: Plan = {
      root: "/project",
      modes: [],
      nodes: [],
      resources: {},
      claims: () => [],
      warnings: [],
      staleInstall,
    }
    const install = InstallWait.make(yield* Files, plan.root, () => woken++)
    yield* install.check(plan)
    expect([yield* install.hasEnded(plan, 0), install.nextDue(), asked, woken]).toEqual([false, Infinity, 1, 0])

    files.write(RECORD, "old")
    yield* Effect.promise(install.observing(plan).staleInstall!)
    expect([yield* install.hasEnded(plan, 0), install.nextDue(), woken]).toEqual([false, 1000, 1])
    files.remove("node_modules")
    expect(yield* install.hasEnded(plan, 1000)).toBe(false)
    files.write(RECORD, "new")
    expect([yield* install.hasEnded(plan, 2000), install.nextDue()]).toEqual([true, Infinity])
  }).pipe(Effect.provide(TestGantry.layer({}))),
)
