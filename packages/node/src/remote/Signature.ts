/** Signs an artifact as Turborepo 2 does: HMAC-SHA256 over four fields, each after its length. */
import * as Redacted from "effect/Redacted"
import { createHmac, timingSafeEqual } from "node:crypto"

export interface Signed {
  readonly hash: string
  /** Empty where only a slug is known. */
  readonly teamId: string
  readonly size: number
  readonly body: AsyncIterable<Uint8Array> | Iterable<Uint8Array>
}

const lengthOf = (size: number): Buffer => {
  const bytes = Buffer.alloc(8)
  bytes.writeBigUInt64LE(BigInt(size))
  return bytes
}

export const sign = async (key: Redacted.Redacted<string>, { hash, teamId, size, body }: Signed): Promise<string> => {
  const hmac = createHmac("sha256", Redacted.value(key))
  for (const field of ["artifact-signature:v2", hash, teamId])
    hmac.update(lengthOf(Buffer.byteLength(field))).update(field)
  hmac.update(lengthOf(size))
  for await (const chunk of body) hmac.update(chunk)
  return hmac.digest("base64")
}

export const verify = async (key: Redacted.Redacted<string>, signed: Signed, tag: string): Promise<boolean> => {
  const expected = Buffer.from(await sign(key, signed))
  const given = Buffer.from(tag)
  return expected.length === given.length && timingSafeEqual(expected, given)
}
