/** Checks the address of a server and the form of a token. No message repeats either, since both may hold a secret. */
import { UserError } from "@gantry/core/text/UserError.js"

/** Where Turborepo goes when nothing names a server. */
export const DEFAULT_API = "https://vercel.com/api"

/** Gives the address without a closing slash. `source` says where the text stands. */
export const addressOf = (text: string, source: string): string => {
  const url = URL.canParse(text) ? new URL(text) : undefined
  if (url === undefined || !/^https?:$/.test(url.protocol))
    throw new UserError(`${source} must be an http or https address, such as https://cache.example.com.`)
  if (url.username || url.password || url.search || url.hash)
    throw new UserError(`${source} must hold no user, password, "?" or "#". Give the token in GANTRY_TOKEN.`)
  return url.origin + url.pathname.replace(/\/+$/, "")
}

export const originOf = (address: string): string => new URL(address).origin

const MAX_TOKEN_LENGTH = 8192

export const tokenOf = (text: string, source: string): string => {
  const token = text.trim()
  if (/^[!-~]+$/.test(token) && token.length <= MAX_TOKEN_LENGTH) return token
  throw new UserError(
    `The token from ${source} must be one word of ASCII, at most ${MAX_TOKEN_LENGTH} characters long. Copy it again.`,
  )
}
