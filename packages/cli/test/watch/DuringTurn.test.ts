import * as fs from "node:fs"
import { expect, it } from "vitest"
import { BUILD, manifest, monorepo } from "../support/Monorepo.js"

/** Prints `at 1`, and goes on once the root has a file `go1`. */
const gate = (number: number) => `echo at $((${number})) && until [ -e ../../go${number} ]; do sleep 0.02; done`
const BUILDS = "mkdir -p dist && cat src/* > dist/out"
const WAIT = { timeout: 20_000 }

it("gives a save during a formatter's turn to the builds and to the formatter", async () => {
  const format = `cp src/a.txt ../../seen && ${gate(1)}`
  const made = monorepo({ tasks: { build: BUILD, format: { outputs: ["src/**"] } } }, manifest("lib", { format }))
  made.commit()
  const { printed } = made.start(["watch", "build", "format"])
  await Promise.all([printed("at 1"), printed("lib:build: done")])
  made.write({ "packages/lib/src/a.txt": "edited\n" })
  await expect.poll(() => made.read("packages/lib/dist/out"), WAIT).toBe("edited\n")
  made.write({ go1: "" })
  await expect.poll(() => made.read("seen"), WAIT).toBe("edited\n")
})

// The watch is suspended meanwhile, so that it sees no state in between.
it.skipIf(process.platform === "win32").each([
  ["an edit", (path: string) => fs.writeFileSync(path, "edited\n"), "lib\nedited\n"],
  ["a deletion", (path: string) => fs.rmSync(path), "lib\n"],
])("builds again when %s was stashed while the task read", async (_, change, expected) => {
  const build = `${gate(1)} && ${BUILDS} && ${gate(2)}`
  const made = monorepo(undefined, { ...manifest("lib", { build }), "packages/lib/src/b.txt": "old\n" })
  const out = () => made.has("packages/lib/dist/out") && made.read("packages/lib/dist/out")
  made.commit()
  change(made.path("packages/lib/src/b.txt"))
  const { child, printed, ended } = made.start(["watch", "build"])
  await printed("at 1")
  child.kill("SIGSTOP")
  try {
    made.git("stash")
    made.write({ go1: "" })
    await expect.poll(out, WAIT).toBe("lib\nold\n")
    made.git("stash", "pop")
  } finally {
    child.kill("SIGCONT")
  }
  made.write({ go2: "" })
  await printed("packages/lib/src/b.txt changed.", "Watching for changes")
  child.kill("SIGINT")
  await ended
  expect(out()).toBe(expected)
  await made.ran()
  expect(out()).toBe(expected)
})

it("builds a task again when a source of its dependency was rewritten while it ran", async () => {
  const made = monorepo(undefined, manifest("app", { build: `${gate(1)} && ${BUILDS}` }))
  const { printed } = made.start(["watch", "build"])
  await printed("at 1")
  fs.utimesSync(made.path("packages/lib/src/a.txt"), new Date(), new Date())
  made.write({ go1: "" })
  await printed("packages/lib/src/a.txt changed.", "at 1", "Watching for changes")
  expect(made.noted()).toEqual(["lib"])
})
