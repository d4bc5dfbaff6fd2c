// Builds write among their sources. That costs no hit, and a person's edit is still noticed.
import { createInputResolver, task } from "gantry"
import { expect, it, vi } from "vitest"
import { cached, project } from "./project.js"
import { filesIn, nextTick } from "./tools.js"

const regenerate = async (p) => {
  await nextTick()
  p.write("src/generated", "same")
}
const stray = (p) => p.write("src/stray", "info")

const start = () => project({ "src/a": "1", "src/generated": "same" })

/** Builds, puts the sources back as they were, and gives the first run's warnings and the second's outcome. */
const twice = async (p, write, version) => {
  const build = cached(() => write(p), { version, outputs: [] })
  const { warnings } = await p.run(build)
  p.remove("src/stray")
  const { outcome } = await p.run(build)
  p.remove("src/stray")
  return [warnings, outcome === "hit"]
}

const WRITES = [
  ["src/generated was rewritten", regenerate],
  ["src/stray added", stray],
]

it.each(WRITES)("stores a checkout's first run, and later ones that do the same: %s", async (_, write) => {
  const p = start()
  expect([await twice(p, write, "1"), await twice(p, write, "2")]).toEqual([
    [[], true],
    [[], true],
  ])
})

it.each(WRITES)("suspects a person where the last run did no such thing, once: %s", async (reason, write) => {
  const p = start()
  await twice(p, () => {}, "1")
  expect(await twice(p, write, "2")).toEqual([[`The result is not stored: ${reason} while it ran.`], false])
  expect(await twice(p, write, "2")).toEqual([[], true])
})

it.each(WRITES)("suspects nobody under CI: %s", async (_, write) => {
  const p = start()
  await twice(p, () => {}, "1")
  vi.stubEnv("CI", "true")
  expect(await twice(p, write, "2")).toEqual([[], true])
})

it("suspects a person of a stray file again once a run has not made it", async () => {
  const p = start()
  await twice(p, stray, "1")
  await twice(p, () => {}, "2")
  expect((await twice(p, stray, "3"))[0]).toEqual(["The result is not stored: src/stray added while it ran."])
})

it("never takes a result for that of the sources with the stray file", async () => {
  const p = start()
  const build = cached(() => stray(p), { outputs: [] })
  await p.run(build)
  expect((await p.run(build)).outcome).toBe("src/stray added")
})

const gate = () => {
  let open
  const opened = new Promise((resolve) => (open = resolve))
  return { open, opened }
}

const lint = (run = () => {}) => cached(run, { outputs: [] }, { name: "lint" })

/** Runs `lint` beside a bundler, whose temporary file is there when `lint` ends. */
const besideBundler = (p, round) => {
  const [begun, made, linted] = [gate(), gate(), gate()]
  const bundle = async () => {
    await begun.opened
    p.write(`src/config.${round}.mjs`, "")
    made.open()
    await linted.opened
    p.remove(`src/config.${round}.mjs`)
  }
  const tasks = [cached(bundle, { version: round, outputs: [] }), lint(() => (begun.open(), made.opened))]
  return p.run(tasks, { onTaskComplete: (name) => name === "lint" && linted.open() })
}

it("stores a task that ends while another's temporary file is there", async () => {
  const p = start()
  for (const round of ["1", "2"]) {
    p.write("src/a", round)
    expect((await besideBundler(p, round)).warnings).toEqual([])
    expect((await p.run(lint())).outcome).toBe("hit")
  }
})

it("hits for a task whose turn comes while another's temporary file is there", async () => {
  const p = start()
  const [made, linted] = [gate(), gate()]
  await p.run(lint())
  const bundle = async () => {
    await nextTick()
    p.write("src/config.mjs", "")
    made.open()
    await linted.opened
    p.remove("src/config.mjs")
  }
  // A hit that is slow to come holds its turn back.
  const waiting = createInputResolver({ name: "wait", resolve: () => made.opened.then(() => []) })
  const before = (inputs) => cached(() => {}, { inputs, outputs: [] }, { name: "before" })
  await p.run(before([]))
  const held = cached(() => {}, { outputs: [] }, { name: "lint", dependencies: [before([waiting])] })
  const onEnd = (name) => name === "lint" && linted.open()
  const run = await p.run([cached(bundle, { outputs: [] }), held], { onTaskSkipped: onEnd, onTaskComplete: onEnd })
  expect(run.outcomes).toMatchObject({ before: "hit", lint: "hit" })
})

/** `build` has read its key, and waits for the slot while `first` runs in `cwd` and `src/new` appears. */
const whileWaiting = async (cwd) => {
  const p = project({ "src/a": "1", "elsewhere/src/a": "1" })
  const waiting = gate()
  const add = async () => {
    await waiting.opened
    p.write("src/new", "")
    await new Promise((resolve) => setTimeout(resolve, 40))
  }
  const build = cached(() => p.write("dist/list", filesIn(p, "src").join(" ")))
  const first = task({ name: "first", cwd, commands: { build: { run: add } } })
  const onEvent = ({ _tag }) => _tag === "TaskWaiting" && waiting.open()
  await p.run([first, build], { maxConcurrency: 1, onEvent })
  p.remove("src/new")
  return [(await p.run(build)).outcome, p.read("dist/list")]
}

it("suspects a person of a file that came before the command began, also in a checkout's first run", async () => {
  expect(await whileWaiting("elsewhere")).toEqual(["the last run was not stored: src/new added while it ran", "src/a"])
})

it("does not if another command was at work in that folder", async () => {
  expect((await whileWaiting("."))[0]).toBe("hit")
})
