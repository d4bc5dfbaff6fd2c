/** Tells the copies of Effect in a process apart: the user's, the one in Gantry's bundles, and Effect 4. */

/** Given to a bundle by its loader. Absent in the unbundled build. */
declare const gantryLoader: unknown

/** Whether this code runs on a bundle's own copy, which cannot run the user's Effects. */
export const bundled: boolean = typeof gantryLoader === "object"

/** Every unbundled copy of Effect 3 sets this global when it loads. */
export const userHasEffect = (): boolean => "effect/GlobalValue" in globalThis

export const INSTALL_EFFECT_3 =
  'Gantry needs Effect 3 (3.22 or later). Install it with "npm install effect@3", or use the Promise API of "gantry", which works beside any version.'

/** Effect 4 brands its values with strings, where Effect 3 has symbols. */
export const isEffect4 = (value: unknown): boolean => {
  if (typeof value !== "object" || value === null) return false
  for (const key in value) if (key.startsWith("~effect/")) return true
  return false
}

export const holdsEffect4 = (value: unknown): boolean =>
  isEffect4(value) || (typeof value === "object" && Object.values(value ?? {}).some(isEffect4))
