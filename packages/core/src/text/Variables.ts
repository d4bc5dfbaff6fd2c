/** Merges and reads environment variables. On Windows, names that differ only in letter case are one variable. */

export type Variables = Readonly<Record<string, string>>

/** Later layers win. A variable that several of them spell differently keeps the last spelling. */
export const merge = <V>(
  layers: ReadonlyArray<Readonly<Record<string, V>> | undefined>,
  ignoreCase: boolean,
): Record<string, V> => {
  if (!ignoreCase) return Object.assign({}, ...layers)
  const entries = layers.flatMap((layer) => Object.entries(layer ?? {}))
  return Object.fromEntries(new Map(entries.map((entry) => [entry[0].toUpperCase(), entry])).values())
}

/** The same variables, each of which also answers to every other spelling of its name, as in `process.env`. */
export const caseless = (variables: Variables): Variables => {
  const byUpperCase = new Map(Object.entries(variables).map(([name, value]) => [name.toUpperCase(), value]))
  return new Proxy(variables, {
    get: (target, name) =>
      (typeof name === "string" ? byUpperCase.get(name.toUpperCase()) : undefined) ?? Reflect.get(target, name),
  })
}
