/**
 * The bin and the Promise API carry their own bundled copy of Effect, for the sake of start-up. A user's Effects must
 * run on the user's copy, so a pipeline that holds any is handed to the unbundled build of the same code.
 */
import type { Hooks } from "./boot/Loader.js"

/** Given to a bundle by its loader. Absent in the unbundled build. */
declare const gantryLoader: Hooks | undefined

const loader = typeof gantryLoader === "object" ? gantryLoader : undefined

export const bundled = loader !== undefined

/** Imports a package, or a file of `dist`, which cached code cannot do by itself. `M` is the type of that module. */
export const importBeside = <M>(specifier: string): Promise<M> => {
  // If the last stat was of a pipe, such as stdout, Node's resolver stops following links, and loses pnpm's packages.
  process.getBuiltinModule("node:fs").statSync(process.execPath, { throwIfNoEntry: false })
  return (loader ? loader.import(specifier) : import(specifier)) as Promise<M>
}

/** Says that a part of the bundle has been used, so that its compiled code is kept. `feature` is one word. */
export const exercised = (feature: string): void => loader?.exercised(feature)
