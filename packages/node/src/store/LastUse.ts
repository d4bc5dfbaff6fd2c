/** An entry's time is that of its last use, by which it is evicted. The bin loads this, so it imports nothing. */

const fs = process.getBuiltinModule("node:fs")

/** By its path, since Windows refuses this on a file that is open only to be read. A read-only store still serves. */
export const markUsed = (entry: string): void => {
  const now = Date.now() / 1000
  try {
    fs.utimesSync(entry, now, now)
  } catch {
    // The entry is then evicted a little sooner.
  }
}
