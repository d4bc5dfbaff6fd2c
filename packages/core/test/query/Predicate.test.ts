import { expect, test } from "vitest"
import { holds, type Predicate, selecting } from "../../src/query/Predicate.js"

const FIELDS = { NAME: "web", TAG: new Set(["a"]), COUNT: 2, CI: { on: [1] }, UNSET: undefined }
const is = (field: string, value: unknown) => ({ field, value })

test.each<[Predicate, boolean]>([
  [{}, true],
  [{ and: [], equal: null }, true],
  [{ or: [] }, false],
  [{ has: is("NAME", "we") }, false],
  [{ has: is("TAG", "a"), equal: is("NAME", "web") }, true],
  [{ has: is("TAG", "a"), equal: is("NAME", "api") }, false],
  [{ equal: is("TAG", {}) }, false],
  [{ equal: is("COUNT", "2") }, false],
  [{ lessThan: is("COUNT", 2) }, false],
  [{ greaterThan: is("COUNT", 1), lessThan: is("COUNT", 3) }, true],
  [{ equal: is("CI", { on: [1] }) }, true],
  [{ equal: is("CI", { on: [1], more: 1 }) }, false],
  [{ equal: is("UNSET", null) }, true],
])("%j is %s", (predicate, expected) => {
  expect(holds(predicate, (field) => FIELDS[field])).toBe(expected)
})

test("a comparison selects unless it is negated an odd number of times", () => {
  const [a, b, c, d] = [..."abcd"].map((name) => is("NAME", name))
  expect(selecting({ or: [{ equal: a! }, { notEqual: b! }], not: { has: c!, notEqual: d! } })).toEqual([a, d])
})
