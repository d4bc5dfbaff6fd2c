// The one law under tools as they really are: incremental, run by hand, sharing a folder and writing among their sources.
import { expect, it } from "vitest"
import { cached, project, seeded } from "./project.js"
import { filesIn, incremental, nextTick } from "./tools.js"

const SEEDS = Number(process.env.GANTRY_LAW_SEEDS ?? 8)
const FIRST = Number(process.env.GANTRY_LAW_FIRST ?? 1)
const NAMES = ["a", "b", "sub/c"]
const PACKAGES = ["keeps", "removes", "left", "right"]

const TOOLS = {
  /** Like tsc, it leaves stale outputs. It also writes a source again, and leaves a stray file. */
  keeps: (p) => {
    p.write("keeps/src/generated", "same")
    incremental(p, { at: "keeps" })
    p.write("keeps/stray", "info")
  },
  /** It removes the outputs that its state knows to be stale, and makes a temporary file. */
  removes: (p) => {
    p.write("removes/temporary", "")
    incremental(p, { at: "removes", removesStale: true })
    p.remove("removes/temporary")
  },
  ...Object.fromEntries(
    ["left", "right"].map((name) => [
      name,
      (p) => {
        p.remove(`shared/${name}`)
        for (const path of filesIn(p, `${name}/src`))
          p.write(path.replace(`${name}/src`, `shared/${name}`), p.read(path))
      },
    ]),
  ),
}

const isShared = (name) => name === "left" || name === "right"
const outputFolder = (name) => (isShared(name) ? `shared/${name}` : `${name}/dist`)
const contents = (p, folder) =>
  Object.fromEntries(filesIn(p, folder).map((path) => [path.slice(folder.length + 1), p.read(path)]))

it.each(Array.from({ length: SEEDS }, (_, at) => FIRST + at))("holds for seed %i", async (seed) => {
  const { below, pick } = seeded(seed)
  const p = project({ ".gitignore": "dist\nstate\nshared\n", "keeps/src/generated": "same" })
  for (const name of PACKAGES) p.write(`${name}/src/kept`, "")
  const tasks = PACKAGES.map((name) =>
    cached(
      async () => {
        if (below(2) === 0) await nextTick()
        TOOLS[name](p)
      },
      { inputs: [".", "!dist", "!state"], outputs: [isShared(name) ? "../shared" : "dist"] },
      { name, cwd: name },
    ),
  )
  const built = Object.fromEntries(PACKAGES.map((name) => [name, new Map()]))
  const lastOutcome = {}
  const builtByHand = new Set()
  const sourcesOf = (name) => contents(p, `${name}/src`)
  const edit = (name) => {
    const path = `${name}/src/${pick(NAMES)}`
    if (below(3) > 0) p.write(path, pick(["1", "2"]))
    else p.remove(path.replace("/c", ""))
  }
  const checkOut = (name) => {
    const state = pick([...built[name].values()]) ?? sourcesOf(name)
    p.remove(`${name}/src`)
    for (const [path, text] of Object.entries(state)) p.write(`${name}/src/${path}`, text)
  }
  // A removal by hand after a hit leaves no trace: the tool forgets a file that the hit has already set aside.
  const byHand = (name) => {
    if (name === "removes" && lastOutcome[name] === "hit") return
    TOOLS[name](p)
    builtByHand.add(name)
  }

  for (let step = 0; step < 20; step++) {
    for (let count = step === 0 ? 0 : 1 + below(4); count > 0; count--) {
      const change = pick([edit, edit, checkOut, checkOut, checkOut, byHand])
      // A person is slower than the clock that stamps files.
      if (change === byHand) await nextTick()
      change(pick(PACKAGES))
    }
    p.remove("keeps/stray")
    const again = PACKAGES.filter((name) => built[name].has(JSON.stringify(sourcesOf(name))))
    if (below(5) === 0) p.remove("shared")
    const run = await p.run(tasks, { maxConcurrency: pick([1, 4]) })
    // A shared folder may change under the command that is storing it.
    expect([run.error, run.warnings.filter((warning) => !warning.includes("shared/"))], `step ${step}`).toEqual([
      null,
      [],
    ])
    for (const name of PACKAGES) {
      const [sources, outputs] = [sourcesOf(name), contents(p, outputFolder(name))]
      // A hit leaves a file that only a build by hand wrote, as it leaves any that it cannot bring back.
      const exact = name !== "keeps" && (run.outcomes[name] !== "hit" || !builtByHand.has(name))
      expect(outputs, `${name}, step ${step}`)[exact ? "toEqual" : "toMatchObject"](sources)
      if (run.outcomes[name] !== "hit") builtByHand.delete(name)
      if (again.includes(name) && !isShared(name)) expect(run.outcomes[name], `${name}, step ${step}`).toBe("hit")
      built[name].set(JSON.stringify(sources), sources)
      lastOutcome[name] = run.outcomes[name]
    }
  }
})
