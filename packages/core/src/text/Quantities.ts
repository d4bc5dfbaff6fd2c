/** Reads and writes sizes and ages as people spell them. A kilobyte is 1,024 bytes. */

const SIZES = ["B", "KB", "MB", "GB", "TB"]
const AGES: Readonly<Record<string, number>> = { s: 1, m: 60, h: 3_600, d: 86_400, w: 604_800 }

/** Bytes, from `500MB`, `1.5 GB` or a bare number. */
export const parseSize = (text: string): number | undefined => {
  const [, amount, unit = ""] = /^(\d+(?:\.\d+)?) ?(?:([KMGT])I?)?B?$/.exec(text.trim().toUpperCase()) ?? []
  return amount === undefined ? undefined : Math.floor(Number(amount) * 1024 ** SIZES.indexOf(`${unit}B`))
}

/** Milliseconds, from `30m`, `12h`, `7d` or `2w`. Only zero needs no unit. */
export const parseAge = (text: string): number | undefined => {
  const [, amount, unit = ""] = /^(\d+(?:\.\d+)?) ?([smhdw])$/.exec(text.trim().toLowerCase()) ?? []
  return text.trim() === "0" ? 0 : amount === undefined ? undefined : Number(amount) * AGES[unit]! * 1000
}

export const size = (bytes: number): string => {
  const power = Math.min(SIZES.length - 1, Math.floor(Math.log2(Math.max(1, bytes)) / 10))
  return `${Number((bytes / 1024 ** power).toFixed(1))} ${SIZES[power]}`
}
