// Whatever has happened, a run with the replay record is one without it: the same lines, exit code and outputs.
import * as fs from "node:fs"
import { expect, test } from "vitest"
import { seeded } from "../../../node/test/cache/project.js"
import { json } from "../support/Monorepo.js"
import { checkout, NAMES, steady, TURBO } from "./Checkout.js"

const SEEDS = Number(process.env.GANTRY_REPLAY_SEEDS ?? 3)
const FIRST = Number(process.env.GANTRY_REPLAY_FIRST_SEED ?? 1)
const STEPS = 10

const LINES = [
  "build",
  "build -F left",
  "build --output-logs=hash-only",
  "build --dry=json",
  "build --log-order=grouped",
]

const ifThere = (path, change) => fs.existsSync(path) && change(path)

/** Each gives what to do to both checkouts. `asked` holds the command line and the variables. */
const CHANGES = {
  "an edit of the same size": (name, word) => (c) => c.write({ [`packages/${name}/src/a.txt`]: `${word}\n` }),
  "an edit that keeps the size and the time": (name, word) => (c) => {
    const path = c.at(`packages/${name}/src/a.txt`)
    const { size, mtime } = fs.statSync(path)
    fs.writeFileSync(path, word.repeat(size).slice(0, size))
    fs.utimesSync(path, mtime, mtime)
  },
  "a new source": (name, word) => (c) => c.write({ [`packages/${name}/src/${word}`]: word }),
  "a source gone": (name, word) => (c) => fs.rmSync(c.at(`packages/${name}/src/${word}`), { force: true }),
  "a source made executable": (name) => (c) => fs.chmodSync(c.at(`packages/${name}/src/a.txt`), 0o755),
  "a source that is ignored": (_, word) => (c) => c.write({ ".gitignore": `dist\nran\n.turbo\n${word}\n` }),
  "a global dependency": (_, word) => (c) => c.write({ "shared.txt": `${word}\n` }),
  "a package without a script": (_, word) => (c) => c.write({ "packages/types/index.d.ts": word }),
  "a package's own config": (name, word) => (c) =>
    c.write({
      [`packages/${name}/gantry.json`]: json({ extends: ["//"], tasks: { build: { cutoff: word !== "one" } } }),
    }),
  "the root's config": (_, word) => (c) => c.write({ "turbo.json": json({ ...TURBO, globalEnv: [word] }) }),
  "explicit inputs": (_, word) => (c) =>
    c.write({
      "gantry.json": json({ tasks: { build: { inputs: word === "one" ? ["src/**"] : ["$TURBO_DEFAULT$", word] } } }),
    }),
  "a failure": (name, word) => (c) => {
    for (const each of NAMES) fs.rmSync(c.at(`packages/${each}/src/broken`), { force: true })
    if (word === "one" && (name === "lib" || name === "app")) c.write({ [`packages/${name}/src/broken`]: "" })
  },
  "a damaged output": (name) => (c) =>
    ifThere(c.at(`packages/${name}/dist/out`), (path) => fs.writeFileSync(path, "x", { flag: "r+" })),
  "outputs gone": (name) => (c) => fs.rmSync(c.at(`packages/${name}/dist`), { recursive: true, force: true }),
  "a stranger among the outputs": (name, word) => (c) => c.write({ [`packages/${name}/dist/${word}`]: word }),
  "a log file gone": (name) => (c) => fs.rmSync(c.at(`packages/${name}/.turbo`), { recursive: true, force: true }),
  "evicted entries": (name) => (c) => c.entries(name).forEach((path) => fs.rmSync(path)),
  "damaged entries": (name) => (c) => c.entries(name).forEach((path) => fs.writeFileSync(path, "x", { flag: "r+" })),
  "a commit": () => (c) => {
    c.git("add", "-A")
    c.git("commit", "--allow-empty", "-m", "More")
  },
  "a variable": (_, word, asked) => () => (asked.env.FLAVOUR = word),
  "a variable that a wildcard names": (name, word, asked) => () => (asked.env[`MODE_${name}`] = word),
  colours: (_, word, asked) => () => (asked.env.FORCE_COLOR = word === "one" ? "1" : "0"),
  "other flags": (_, __, asked, pick) => {
    asked.line = pick(LINES)
    return () => {}
  },
}

const filesOf = (c) =>
  NAMES.flatMap((name) => ["dist", ".turbo"].map((folder) => `packages/${name}/${folder}`))
    .flatMap((folder) => (c.has(folder) ? fs.readdirSync(c.at(folder)).map((name) => `${folder}/${name}`) : []))
    // Which of a task's two streams is read first is up to the system.
    .map((path) => [path, path.endsWith(".log") ? c.read(path).split("\n").sort() : c.read(path)])

/** Tasks that run side by side print in any order, and take their colours in that order. */
const linesOf = (text, c) =>
  steady(text, c.root)
    // eslint-disable-next-line no-control-regex
    .replace(/\x1b\[\d+m/g, "<colour>")
    .replace(/, <time> saved/, "")
    .split("\n")
    .sort()

test.each(Array.from({ length: SEEDS }, (_, at) => FIRST + at))("history %i", { timeout: 600_000 }, async (seed) => {
  const { below, pick } = seeded(seed)
  const [recorded, plain] = [checkout(), checkout()]
  const asked = { line: "build", env: { FLAVOUR: "one", MODE_lib: "one", FORCE_COLOR: "0" } }
  const history = []
  let spared = 0

  const compare = async () => {
    const { line, env } = asked
    const [a, b] = await Promise.all([
      recorded.go(line, { env }),
      plain.go(line, { env: { ...env, GANTRY_NO_REPLAY: "1" } }),
    ])
    const seen = (ended, c) => ({
      code: ended.code,
      ran: ended.ran,
      stdout: linesOf(ended.stdout, c),
      stderr: linesOf(ended.stderr, c),
      files: filesOf(c),
    })
    history.push(`${line}${a.replayed ? " (replayed)" : ""}`)
    expect(seen(a, recorded), history.join("\n")).toEqual(seen(b, plain))
    expect(b.replayed).toBe(false)
    if (a.opened.length < b.opened.length) spared++
  }

  for (let runs = 0; runs < 3; runs++) await compare()
  for (let step = 0; step < STEPS; step++) {
    const [what, name, word] = [pick(Object.keys(CHANGES)), pick(NAMES), pick(["one", "two", "six"])]
    history.push(`${what}: ${name}, ${word}`)
    ;[recorded, plain].forEach(CHANGES[what](name, word, asked, pick))
    for (let runs = 1 + below(3); runs > 0; runs--) await compare()
  }
  expect(spared).toBeGreaterThan(0)
})
