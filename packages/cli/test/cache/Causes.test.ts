import * as Manifest from "@gantry/core/cache/Manifest.js"
import { expect, test } from "vitest"
import { predict } from "../../../core/src/why/Causes.js"
import { brief } from "../../../core/src/why/WhyText.js"

const KINDS = { ".": "file", "@": "value" }
const changed = (names = "") =>
  names
    .split(" ")
    .filter(Boolean)
    .map((name) => ({ kind: KINDS[name.match(/[.@]/)?.[0]] ?? "dependency", name, change: "changed" }))

/** `now` and `earlier` name what changed: files have a dot, and the rest are dependencies. A task with `now` misses. */
const why = (tasks, asked = Object.keys(tasks).slice(0, 1)) => {
  const names = Object.keys(tasks)
  const indexes = new Map(names.map((name, index) => [name, index]))
  const facts = Object.values(tasks).map(({ now, earlier, key, outputs, cutoff, ...rest }) => ({
    verdict: now ? "miss" : "hit",
    reason: now && Manifest.summarize(changed(now)),
    hasCommand: true,
    differences: changed(now),
    earlier: changed(earlier),
    externals: ["@lock"],
    edges: Object.entries({ key, outputs, cutoff }).flatMap(([holds, held]) =>
      changed(held).map(({ name }) => ({ name, index: indexes.get(name), holds })),
    ),
    ...rest,
  }))
  const predictions = predict(facts)
  const shown = asked.map((task) => {
    const [{ verdict, differences = [] }, prediction] = [facts[indexes.get(task)], predictions[indexes.get(task)]]
    return [{ task, verdict, differences, runs: prediction.runs }, prediction]
  })
  return brief(shown, { nameAt: (index) => names[index], bold: (text) => text })
    .trimEnd()
    .split("\n")
}

const EDITED = { now: "x.ts" }
const SKIPPED = { verdict: "uncached", hasCommand: false, differences: undefined }
const UNCACHED = { verdict: "uncached", differences: undefined }

test.each([
  ["nothing changed", { a: { cutoff: "b" }, b: {} }, "a is a cache hit"],
  ["its own file", { a: EDITED }, "a will run: x.ts changed"],
  ["a dependency's key", { a: { key: "b", now: "b" }, b: EDITED }, "a will run: x.ts changed (in b)"],
  ["a cutoff", { a: { cutoff: "b" }, b: EDITED }, "a may run: x.ts changed (in b)"],
  ["an artifact", { a: { outputs: "b" }, b: EDITED }, "a may run: x.ts changed (in b)"],
  ["outputs that are gone", { a: { outputs: "b", now: "b" }, b: EDITED }, "a may run: x.ts changed (in b)"],
  ["a cutoff further down", { a: { key: "b" }, b: { cutoff: "c" }, c: EDITED }, "a may run: x.ts changed (in c)"],
  [
    "outputs that are gone further down",
    { a: { key: "b", now: "b" }, b: { cutoff: "c", now: "c" }, c: EDITED },
    "a may run: x.ts changed (in c)",
  ],
  ["its own file beside a cutoff", { a: { cutoff: "b", now: "a.ts" }, b: EDITED }, "a will run: a.ts changed"],
  [
    "a changed key above a cutoff",
    { a: { key: "b", now: "b" }, b: { cutoff: "c", now: "b.ts" }, c: EDITED },
    "a will run: b.ts changed (in b)",
  ],
  [
    "a key that passes through a cutoff",
    { a: { cutoff: "b", now: "b" }, b: { key: "c", now: "c" }, c: EDITED },
    "a will run: x.ts changed (in c)",
  ],
  [
    "a key that does not pass through an artifact",
    { a: { outputs: "b", now: "b" }, b: { key: "c", now: "c" }, c: EDITED },
    "a may run: x.ts changed (in c)",
  ],
  [
    "packages that pass through a cutoff",
    { a: { cutoff: "b", now: "b" }, b: { now: "@lock" } },
    "a will run: @lock changed (in b)",
  ],
  [
    "a dependency that has run since",
    { a: { cutoff: "b", now: "b" }, b: { earlier: "x.ts" } },
    "a will run: x.ts changed (in b, which has run since)",
  ],
  [
    "a dependency that runs again under the same key",
    { a: { key: "b" }, b: { verdict: "miss", reason: "evicted" } },
    "a is a cache hit",
  ],
  ["the key of an uncached task", { a: { key: "b" }, b: UNCACHED }, "a is a cache hit"],
  ["the outputs of an uncached task", { a: { cutoff: "b" }, b: UNCACHED }, "a may run: it is not cached (in b)"],
  [
    "a cutoff behind a task without a command",
    { a: { key: "b" }, b: { ...SKIPPED, cutoff: "c" }, c: EDITED },
    "a may run: x.ts changed (in c)",
  ],
  ["the files of a task without a command", { a: { key: "b", now: "b" }, b: SKIPPED }, "a will run: b changed"],
  [
    "a first run",
    { a: { cutoff: "b", verdict: "miss", reason: "no earlier run", differences: undefined }, b: EDITED },
    "a will run: no earlier run",
  ],
  ["a forced run", { a: { cutoff: "b", now: "b", reason: "forced" }, b: EDITED }, "a will run: forced"],
  [
    "a dependency without a key",
    { a: { key: "b", verdict: "unknown", reason: "b has no key" }, b: { verdict: "unknown", reason: "unreadable" } },
    "a will run without the cache: unreadable (in b)",
  ],
])("the first line for %s", (_, tasks, line) => {
  expect(why(tasks)[0]).toBe(line)
})

const after = (names: string) => ({ key: names, now: names })

test("a diamond has one cause, with the shortest path", () => {
  expect(why({ a: after("b c"), b: after("d"), c: after("e"), d: after("e"), e: EDITED })).toEqual([
    "a will run: x.ts changed (in e)",
    "  a → c → e",
  ])
})

test("of many causes, the nearest three are shown", () => {
  expect(why({ a: after("b c d"), b: after("e f"), c: EDITED, d: { now: "y.ts z.ts" }, e: EDITED, f: EDITED })).toEqual(
    [
      "a will run: x.ts changed (in c)",
      "  a → c",
      "  also y.ts changed and 1 more (in d)",
      "    a → d",
      "  also x.ts changed (in e)",
      "    a → b → e",
      "  and more, which --tree shows",
    ],
  )
})

test("a long chain takes two lines", () => {
  const chain = Object.fromEntries(Array.from({ length: 20_000 }, (_, at) => [`t${at}`, after(`t${at + 1}`)]))
  expect(why({ ...chain, t20000: EDITED })).toEqual([
    "t0 will run: x.ts changed (in t20000)",
    "  t0 → t1 → t2 → (19997 more) → t20000",
  ])
})

test("what will run comes before what may, and hits come last", () => {
  expect(why({ a: {}, b: { cutoff: "c" }, c: EDITED }, ["a", "b", "c"])).toEqual([
    "c will run: x.ts changed",
    "b may run: x.ts changed (in c)",
    "  b → c, whose new outputs decide",
    "a is a cache hit",
  ])
})
