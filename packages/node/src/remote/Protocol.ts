/** Turborepo's `/v8/artifacts` requests: their addresses, preflight and redirects, and who gets to see the token. */
import * as Redacted from "effect/Redacted"
import type { Http, Reply, Request } from "./Http.js"
import type { Settings } from "./Settings.js"

declare const GANTRY_VERSION: string | undefined

const USER_AGENT = `gantry ${typeof GANTRY_VERSION === "string" ? GANTRY_VERSION : "0"} ${process.platform} ${process.arch}`
const MAX_REDIRECTS = 5
const MAX_TEXT = 16 << 10

export type Call = Pick<Request, "method" | "body"> & {
  /** A key, or `status`. */
  readonly name: string
  readonly headers?: Request["headers"]
}

/** The start of a reply's body, which frees its connection. */
export const textOf = async ({ body }: Reply): Promise<string> => {
  let text = ""
  try {
    for await (const chunk of body) if ((text += chunk.toString()).length > MAX_TEXT) break
  } catch {
    // The status says enough.
  }
  return text
}

export const isOk = ({ status }: Reply): boolean => status >= 200 && status < 300

const addressOf = ({ api, teamId, slug }: Settings, name: string): URL => {
  const url = new URL(api)
  url.pathname = `${api.pathname.replace(/\/+$/, "")}/v8/artifacts/${name}`
  if (teamId.startsWith("team_")) url.searchParams.set("teamId", teamId)
  if (slug !== "") url.searchParams.set("slug", slug)
  return url
}

const onward = (from: URL, location: string): URL => {
  const to = URL.canParse(location, from.href) ? new URL(location, from) : undefined
  if (to === undefined || (to.protocol !== "https:" && to.protocol !== from.protocol))
    throw new Error("it points to an address that is malformed or less secure than its own")
  return to
}

/** A preflight reply's `Location` is its answer, and only a 307 or 308 sends the question elsewhere. */
const redirects = (method: Request["method"], status: number): boolean =>
  status === 307 ||
  status === 308 ||
  (method !== "OPTIONS" && (status === 301 || status === 302 || (status === 303 && method !== "PUT")))

export class Protocol {
  constructor(
    private readonly settings: Settings,
    private readonly http: Http,
  ) {}

  async call({ name, method, body, headers = {} }: Call, signal: AbortSignal): Promise<Reply> {
    const { api, preflight } = this.settings
    const request: Request = { method, body, headers, url: addressOf(this.settings, name) }
    if (!preflight || name === "status") return this.follow(request, api.origin, signal)
    const asking = {
      "Access-Control-Request-Method": method,
      "Access-Control-Request-Headers": ["Authorization", "User-Agent", ...Object.keys(headers)].join(", "),
    }
    const reply = await this.follow({ method: "OPTIONS", url: request.url, headers: asking }, api.origin, signal)
    if (reply.status >= 400) return reply
    await textOf(reply)
    const url = onward(reply.url, reply.headers.location ?? "")
    const listed = /(?:^|,)\s*authorization\s*(?:,|$)/i.test(reply.headers["access-control-allow-headers"] ?? "")
    // Only the configured server can say who else may have the token.
    const allowed = listed && reply.url.origin === api.origin
    return this.follow({ ...request, url }, allowed ? url.origin : undefined, signal)
  }

  /** The token goes to the `trusted` origin alone, and not even there once another has chosen the address. */
  private async follow(
    request: Request,
    trusted: string | undefined,
    signal: AbortSignal,
  ): Promise<Reply & { readonly url: URL }> {
    let { url } = request
    let tag: string | Array<string> | undefined
    for (let hops = 0; hops <= MAX_REDIRECTS; hops++) {
      if (url.origin !== trusted) trusted = undefined
      const headers = {
        ...request.headers,
        "User-Agent": USER_AGENT,
        ...(trusted !== undefined && { Authorization: `Bearer ${Redacted.value(this.settings.token)}` }),
      }
      const reply = await this.http.send({ ...request, url, headers }, signal)
      // A bucket that a server redirects to may not know the tag.
      tag = reply.headers["x-artifact-tag"] ?? tag
      const { location } = reply.headers
      if (location === undefined || !redirects(request.method, reply.status))
        return { ...reply, url, headers: { ...reply.headers, "x-artifact-tag": tag } }
      await textOf(reply)
      url = onward(url, location)
    }
    throw new Error(`it redirects more than ${MAX_REDIRECTS} times`)
  }
}
