/** Follows a log as it streams past, to see that it is a row of whole frames that can be replayed. */
import { FRAME_HEAD, parseFrameHead } from "../store/EntryFormat.js"
import { MAX_FRAME_BYTES, refused } from "./Artifact.js"

export async function* checkedLog(
  chunks: AsyncIterable<Uint8Array> | Iterable<Uint8Array>,
): AsyncGenerator<Uint8Array> {
  const head = new Uint8Array(FRAME_HEAD)
  let filled = 0
  let skip = 0
  for await (const chunk of chunks) {
    let at = skip
    while (at < chunk.length) {
      head[filled++] = chunk[at++]!
      if (filled < FRAME_HEAD) continue
      const { length } = parseFrameHead(head)
      if ((head[0] !== 1 && head[0] !== 2) || length === 0) throw refused("its log is damaged")
      if (length > MAX_FRAME_BYTES) throw refused("its log has a single write of more than 64 MB")
      at += length
      filled = 0
    }
    skip = at - chunk.length
    yield chunk
  }
  if (filled + skip > 0) throw refused("its log is damaged")
}
