/** Where Gantry keeps what belongs to no project. The bin loads this before anything else, so it imports nothing. */

/** Its folder in the user's cache, if the variables name one. */
export const userCacheFolder = (env: Readonly<Record<string, string | undefined>>): string | undefined => {
  const cache = env["XDG_CACHE_HOME"] || env["LOCALAPPDATA"] || (env["HOME"] && `${env["HOME"]}/.cache`)
  return cache ? `${cache}/gantry` : undefined
}
