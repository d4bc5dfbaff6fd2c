import * as fc from "effect/FastCheck"
import { describe, expect, it } from "vitest"
import { WorkspaceError } from "../../../src/workspace/Model.js"
import { parseFilter } from "../../../src/workspace/select/Filter.js"
import { graphOf, nodesOf } from "../../../src/workspace/select/Traversal.js"

const RUNS = { seed: 4, numRuns: 1000 }
const maybe = <A>(value: fc.Arbitrary<A>) => fc.option(value, { nil: undefined, freq: 2 })
const ref = fc.constantFrom("main", "HEAD^1", "origin/v1.2", "HEAD@{1}", "a~2")

const parts = fc
  .record({
    exclude: fc.boolean(),
    before: fc.constantFrom("", "...", "...^"),
    after: fc.constantFrom("", "...", "^..."),
    word: maybe(
      fc.oneof(
        fc.record({ name: fc.constantFrom("a", "@s/*", "*", "//", "lodash.get", "ü b") }),
        fc.record({ tag: fc.string() }),
      ),
    ),
    folder: maybe(fc.constantFrom(".", "./apps/*", "../x/**", "app/[slug]")),
    range: maybe(fc.record({ from: ref, to: maybe(ref), dots: fc.constantFrom("..", "..."), through: fc.boolean() })),
  })
  .filter(({ word, folder, range }) => word !== undefined || folder !== undefined || range?.through === false)

describe("parseFilter", () => {
  it("reads back every filter of the grammar", () => {
    const property = fc.property(parts, ({ exclude, before, after, word, folder, range }) => {
      const text = [
        exclude ? "!" : "",
        before,
        word?.tag === undefined ? word?.name : `tag:${JSON.stringify(word.tag)}`,
        folder && `{${folder}}`,
        range && `${range.through ? "..." : ""}[${range.from}${range.to ? range.dots + range.to : ""}]`,
        after,
      ].join("")
      expect(parseFilter(text)).toEqual({
        text,
        exclude,
        dependents: before !== "",
        dependencies: after !== "",
        withoutSelf: (before + after).includes("^"),
        ...word,
        folder,
        range: range && { from: range.from, to: range.to, mergeBase: range.to !== undefined && range.dots === "..." },
        throughDependencies: range?.through === true,
      })
    })
    fc.assert(property, RUNS)
  })

  it("refuses any other text by name, or makes a filter of it that narrows", () => {
    const token = fc.constantFrom(...'! ... . ^ { } [ ] " \\ / * a tag: \n'.split(" "))
    const property = fc.property(fc.array(token), (tokens) => {
      const text = tokens.join("")
      let filter
      try {
        filter = parseFilter(text)
      } catch (thrown) {
        expect(thrown).toBeInstanceOf(WorkspaceError)
        expect(thrown.message).toContain(JSON.stringify(text))
        return
      }
      expect(filter.name ?? filter.tag ?? filter.folder ?? filter.range).toBeDefined()
    })
    fc.assert(property, RUNS)
  })

  it.each(["", "!", "...", "[]", "[a...]", "[..b]", "{}", "tag:", 'tag:"a', 'tag:"a"b', 'tag:"\\q"'])(
    "refuses %j",
    (text) => {
      expect(() => parseFilter(text)).toThrow(WorkspaceError)
    },
  )
})

it("^... gives what each match reaches, without that match, also in a graph with cycles", () => {
  const nodes = [..."abcdef"]
  const property = fc.property(
    fc.tuple(...nodes.map(() => fc.subarray(nodes, { maxLength: 2 }))),
    fc.subarray(nodes),
    (targets, starts) => {
      const edges = new Map(nodes.map((node, at) => [node, targets[at]]))
      const expected = starts.flatMap((start) => {
        const seen = new Set([start])
        for (const node of seen) for (const next of edges.get(node)) seen.add(next)
        return [...seen].slice(1)
      })
      expect(new Set(nodesOf(graphOf(edges), parseFilter("*^..."), starts, undefined))).toEqual(new Set(expected))
    },
  )
  fc.assert(property, RUNS)
})
