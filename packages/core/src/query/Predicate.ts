/** Evaluates the `filter` of a query. */

export interface Comparison {
  readonly field: string
  readonly value?: unknown
}

export interface Predicate {
  readonly and?: ReadonlyArray<Predicate> | null
  readonly or?: ReadonlyArray<Predicate> | null
  readonly not?: Predicate | null
  readonly equal?: Comparison | null
  readonly notEqual?: Comparison | null
  readonly has?: Comparison | null
  readonly greaterThan?: Comparison | null
  readonly lessThan?: Comparison | null
}

const isTable = (value: unknown): value is Readonly<Record<string, unknown>> =>
  typeof value === "object" && value !== null && !(value instanceof Set)

const same = (a: unknown, b: unknown): boolean =>
  isTable(a) && isTable(b)
    ? Object.keys(a).length === Object.keys(b).length && Object.keys(a).every((key) => same(a[key], b[key]))
    : (a ?? null) === (b ?? null)

const has = (own: unknown, value: unknown): boolean => (own instanceof Set ? own.has(value) : same(own, value))

const exceeds = (a: unknown, b: unknown): boolean => typeof a === "number" && typeof b === "number" && a > b

/** A field with several values is a Set, which only `has` looks into. A comparison that does not fit its field is false. */
export const holds = (predicate: Predicate | null | undefined, valueOf: (field: string) => unknown): boolean => {
  if (!predicate) return true
  const { and, or, not } = predicate
  const compare = (pair: Comparison | null | undefined, test: (own: unknown, value: unknown) => boolean): boolean =>
    !pair || test(valueOf(pair.field), pair.value)
  return (
    (!and || and.every((part) => holds(part, valueOf))) &&
    (!or || or.some((part) => holds(part, valueOf))) &&
    (!not || !holds(not, valueOf)) &&
    compare(predicate.equal, same) &&
    compare(predicate.notEqual, (own, value) => !same(own, value)) &&
    compare(predicate.has, has) &&
    compare(predicate.greaterThan, exceeds) &&
    compare(predicate.lessThan, (own, value) => exceeds(value, own))
  )
}

/** The comparisons that select by a value, where a mistyped one would shorten the answer. One that excludes does not. */
export const selecting = (predicate: Predicate | null | undefined, negated = false): Array<Comparison> =>
  !predicate
    ? []
    : [
        ...(negated ? [predicate.notEqual] : [predicate.equal, predicate.has]).flatMap((pair) => pair ?? []),
        ...[...(predicate.and ?? []), ...(predicate.or ?? [])].flatMap((part) => selecting(part, negated)),
        ...selecting(predicate.not, !negated),
      ]
