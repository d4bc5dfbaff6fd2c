/** A memo of many numbers and a little JSON: a count, that many 64-bit floats, then the text. Reading copies nothing. */
import { encode } from "../text/Text.js"

export const pack = (parts: ReadonlyArray<ArrayLike<number>>, rows: unknown): Uint8Array => {
  const count = parts.reduce((sum, part) => sum + part.length, 0)
  const text = encode(JSON.stringify(rows))
  const bytes = new Uint8Array(8 + count * 8 + text.length)
  const numbers = new Float64Array(bytes.buffer, 0, count + 1)
  numbers[0] = count
  parts.reduce((offset, part) => (numbers.set(part, offset), offset + part.length), 1)
  bytes.set(text, 8 + count * 8)
  return bytes
}

/** `Row` is what was packed. Bytes that are no such memo hold nothing. */
export const unpack = <Row>(
  bytes: Uint8Array | undefined,
): { readonly numbers: Float64Array; readonly rows: Array<Row> } => {
  try {
    const aligned = bytes!.byteOffset % 8 === 0 ? bytes! : Uint8Array.from(bytes!)
    const [count = 0] = new Float64Array(aligned.buffer, aligned.byteOffset, 1)
    const numbers = new Float64Array(aligned.buffer, aligned.byteOffset + 8, count)
    return { numbers, rows: JSON.parse(new TextDecoder().decode(aligned.subarray(8 + count * 8))) }
  } catch {
    return { numbers: new Float64Array(0), rows: [] }
  }
}
