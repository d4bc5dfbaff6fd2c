/** Finds the known name that a mistyped one most likely meant. */

const distance = (a: string, b: string): number => {
  let older: Array<number> = []
  let previous = Array.from({ length: b.length + 1 }, (_, column) => column)
  for (let row = 1; row <= a.length; row++) {
    const current = [row]
    for (let column = 1; column <= b.length; column++) {
      const swapped = row > 1 && column > 1 && a[row - 1] === b[column - 2] && a[row - 2] === b[column - 1]
      current[column] = Math.min(
        previous[column]! + 1,
        current[column - 1]! + 1,
        previous[column - 1]! + (a[row - 1] === b[column - 1] ? 0 : 1),
        swapped ? older[column - 2]! + 1 : Infinity,
      )
    }
    older = previous
    previous = current
  }
  return previous[b.length]!
}

/** The closest of `known`, if at most a third of the letters differ. Letter case costs nothing. */
export const nearest = (name: string, known: Iterable<string>): string | undefined => {
  let best: string | undefined
  let limit = Math.max(1, Math.floor(name.length / 3))
  for (const candidate of known) {
    if (Math.abs(candidate.length - name.length) > limit) continue
    const cost = distance(name.toLowerCase(), candidate.toLowerCase())
    if (cost > limit) continue
    best = candidate
    limit = cost - 1
  }
  return best
}

/** A sentence to append to a message, with its leading space, or nothing. A package may lack its scope. */
export const didYouMean = (name: string, known: Iterable<string>): string => {
  const names = [...known]
  const match = names.find((each) => each.startsWith("@") && each.endsWith(`/${name}`)) ?? nearest(name, names)
  return match === undefined ? "" : ` Did you mean "${match}"?`
}
