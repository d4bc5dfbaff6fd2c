/** Writes to a pipe without Node's streams. The bin and the fork server load it, so it imports nothing. */

const fs = process.getBuiltinModule("node:fs")

/** Waits while the reader is behind, also on a pipe that does not block. Gives false if the reader has gone. */
export const writeBlocking = (fd: number, bytes: Uint8Array): boolean => {
  for (let written = 0; written < bytes.length;) {
    try {
      written += fs.writeSync(fd, bytes, written)
    } catch (thrown) {
      if (!(thrown instanceof Error && "code" in thrown && thrown.code === "EAGAIN")) return false
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1)
    }
  }
  return true
}
