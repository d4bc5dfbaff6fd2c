/** Tells this Gantry's memos from those of any other, whose rules may differ. */

/** Set by the build to a digest of the sources. */
declare const GANTRY_SOURCES: string | undefined

export const BUILD: string = typeof GANTRY_SOURCES === "string" ? GANTRY_SOURCES : String(Math.random())
