// Build tools, as functions of a project.
export const filesIn = (p, folder) =>
  Object.entries(p.tree(folder))
    .filter(([, kind]) => kind !== "(folder)")
    .map(([path]) => path)

/** Copies the sources that differ from those in its state, which lies outside its outputs. It never looks at those. */
export const incremental = (p, { removesStale = false, at = "." } = {}) => {
  const state = p.exists(`${at}/state`) ? JSON.parse(p.read(`${at}/state`)) : {}
  const sources = Object.fromEntries(filesIn(p, `${at}/src`).map((path) => [path, p.read(path)]))
  for (const [path, text] of Object.entries(sources))
    if (state[path] !== text) p.write(path.replace("src", "dist"), text)
  if (removesStale) for (const path in state) if (!(path in sources)) p.remove(path.replace("src", "dist"))
  p.write(`${at}/state`, JSON.stringify(sources))
}

/** Ends in a later tick of the file system's clock. */
export const nextTick = () => new Promise((resolve) => setTimeout(resolve, 12))
