/** One HTTP exchange under deadlines, through the proxy that the environment names. */
import { HttpProxyAgent } from "http-proxy-agent"
import { HttpsProxyAgent } from "https-proxy-agent"
import * as http from "node:http"
import * as https from "node:https"
import { getProxyForUrl } from "proxy-from-env"
import { LONGEST_TIMER_MS, type Settings } from "./Settings.js"
import type { Spool } from "./Spool.js"

/** A server may pass an upload on before it answers, and is given time to do so at 10 MB a second. */
const BYTES_STORED_PER_MS = 10_000

export class Timeout extends Error {}

export interface Request {
  readonly method: "GET" | "HEAD" | "PUT" | "OPTIONS"
  readonly url: URL
  readonly headers: Readonly<Record<string, string>>
  readonly body?: Spool | undefined
}

export interface Reply {
  readonly status: number
  readonly headers: http.IncomingHttpHeaders
  /** Throws if it is cut off. It must be read, or the exchange aborted. */
  readonly body: AsyncIterable<Buffer>
}

export const seconds = (ms: number): string => `${Number((ms / 1000).toFixed(2))} s`

const agentFor = (secure: boolean, proxy: string): http.Agent => {
  const keepAlive = true
  if (proxy === "") return secure ? new https.Agent({ keepAlive }) : new http.Agent({ keepAlive })
  const url = URL.canParse(proxy) ? new URL(proxy) : undefined
  if (url === undefined || !/^https?:$/.test(url.protocol))
    throw new Error("the proxy that the environment names is not an http(s):// address")
  // The agents print their address under DEBUG, so the password goes apart.
  const login = Buffer.from(decodeURIComponent(`${url.username}:${url.password}`)).toString("base64")
  const headers = url.username + url.password === "" ? {} : { "Proxy-Authorization": `Basic ${login}` }
  return new (secure ? HttpsProxyAgent : HttpProxyAgent)(url.origin, { keepAlive, headers })
}

export class Http {
  /** Grows with every answer, and with every piece of a body that goes either way. */
  progress = 0
  private readonly agents = new Map<string, http.Agent>()
  /** An agent that is still talking to its proxy has a socket that only a signal reaches. */
  private readonly closed = new AbortController()

  constructor(private readonly timeouts: Settings["timeouts"]) {
    process.getBuiltinModule("node:events").setMaxListeners(0, this.closed.signal)
  }

  close(): void {
    this.closed.abort()
    for (const agent of this.agents.values()) agent.destroy()
  }

  send(request: Request, signal: AbortSignal): Promise<Reply> {
    const { method, url, headers, body } = request
    const { connect, idle } = this.timeouts
    return new Promise((resolve, reject) => {
      signal.throwIfAborted()
      const outgoing = (url.protocol === "https:" ? https : http).request(url, {
        method,
        headers,
        agent: this.agent(url),
      })
      let incoming: http.IncomingMessage | undefined
      let timer: NodeJS.Timeout | undefined
      let over = false
      const finish = (): void => {
        over = true
        clearTimeout(timer)
        signal.removeEventListener("abort", abort)
      }
      const fail = (error: Error): void => {
        if (over) return
        finish()
        incoming?.destroy(error)
        outgoing.destroy(error)
        reject(error)
      }
      const abort = (): void => fail(signal.reason)
      const allow = (ms: number, what: string): void => {
        clearTimeout(timer)
        if (over || ms > LONGEST_TIMER_MS) return
        // If this process was the one that stood still, what has arrived meanwhile is read first.
        const own = setTimeout(
          () => setImmediate(() => timer === own && fail(new Timeout(`${what} ${seconds(ms)}`))),
          ms,
        )
        timer = own
      }
      const moved = (extraMs = 0): void => allow(idle + extraMs, "it was silent for")
      const advanced = (): void => {
        this.progress++
        moved()
      }
      const write = async (): Promise<void> => {
        for await (const chunk of body?.read(signal) ?? []) {
          if (over || incoming !== undefined) return
          // The event loop gets a turn, so that an early refusal is read before a write finds the connection closed.
          await new Promise((written) => outgoing.write(chunk, () => setImmediate(written)))
          advanced()
        }
        outgoing.end()
        if (body !== undefined) moved(body.size / BYTES_STORED_PER_MS)
      }
      async function* read(message: http.IncomingMessage): AsyncGenerator<Buffer> {
        try {
          for await (const chunk of message) {
            advanced()
            yield chunk
          }
        } finally {
          finish()
          if (!outgoing.writableFinished) outgoing.destroy()
        }
      }

      signal.addEventListener("abort", abort)
      allow(connect, "no connection was made in")
      // Nothing is written before there is a socket: under DEBUG a proxy agent prints what waits, token and all.
      outgoing.once("socket", (socket) => {
        if (socket.connecting) socket.once(url.protocol === "https:" ? "secureConnect" : "connect", () => moved())
        else moved()
        if (body === undefined) outgoing.end()
        else write().catch(fail)
      })
      outgoing.on("error", (error: NodeJS.ErrnoException) => {
        // The answer counts, also when the server hangs up on the rest of an upload.
        if (incoming !== undefined || over) return
        if (!outgoing.reusedSocket || (error.code !== "ECONNRESET" && error.code !== "EPIPE")) return fail(error)
        // The server closed a kept connection just as it was used again.
        finish()
        resolve(this.send(request, signal))
      })
      outgoing.once("response", (message) => {
        incoming = message.on("error", () => {})
        advanced()
        resolve({ status: message.statusCode ?? 0, headers: message.headers, body: read(message) })
      })
    })
  }

  private agent(url: URL): http.Agent {
    const proxy = getProxyForUrl(url.href)
    const id = `${url.protocol} ${proxy}`
    const agent = this.agents.get(id) ?? agentFor(url.protocol === "https:", proxy)
    if (agent instanceof HttpsProxyAgent) Object.assign(agent.connectOpts, { signal: this.closed.signal })
    this.agents.set(id, agent)
    return agent
  }
}
