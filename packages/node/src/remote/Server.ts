/** The cache server as Effects: what each of its answers means, under deadlines and with no secret in any message. */
import { RemoteError } from "@gantry/core/services/RemoteCache.js"
import * as Quantities from "@gantry/core/text/Quantities.js"
import { codeOf, messageOf } from "@gantry/core/text/Text.js"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import * as Redacted from "effect/Redacted"
import * as Schema from "effect/Schema"
import { maxHeaderBytes, refused } from "./Artifact.js"
import { type Attempt, Outage } from "./Health.js"
import { Http, type Reply, seconds, Timeout } from "./Http.js"
import { type Call, isOk, Protocol, textOf } from "./Protocol.js"
import type { Settings } from "./Settings.js"
import type { Spool } from "./Spool.js"

const LARGE_BODY = 1 << 20

const decodeStatus = Schema.decodeOption(Schema.parseJson(Schema.Struct({ status: Schema.String })))
const decodeError = Schema.decodeOption(
  Schema.parseJson(Schema.Struct({ error: Schema.Struct({ message: Schema.String }) })),
)

/** `Retry-After` holds seconds or a date. A date is counted from the server's own clock, where that is given. */
const retryAfterOf = ({ headers: { "retry-after": text = "", date = "" } }: Reply): number | null => {
  if (/^\d+(?:\.\d+)?$/.test(text)) return Number(text) * 1000
  const at = /[a-z]/i.test(text) ? Date.parse(text) : Number.NaN
  return Number.isNaN(at) ? null : Math.max(0, at - (Date.parse(date) || Date.now()))
}

export class Server {
  /** Set by a 403, and given to every later request of that kind. */
  readonly forbidden: { read?: RemoteError; write?: RemoteError } = {}
  private answered = false
  private readonly http: Http
  private readonly protocol: Protocol

  constructor(
    private readonly settings: Settings,
    /** Called whenever a request for an artifact gets an answer. */
    private readonly onAnswer: () => void = () => {},
  ) {
    this.http = new Http(settings.timeouts)
    this.protocol = new Protocol(settings, this.http)
  }

  get progress(): number {
    return this.http.progress
  }

  close(): void {
    this.http.close()
  }

  /** The HTTP status, and what the server says of its caching, such as `enabled`. */
  status(): Attempt<{ readonly code: number; readonly caching: string | undefined }> {
    return this.exchange({ method: "GET", name: "status" }, this.settings.timeouts.connect, async (reply) => {
      const said = Option.getOrUndefined(decodeStatus(await textOf(reply)))?.status
      return { code: reply.status, caching: isOk(reply) && said !== undefined ? this.clean(said) : undefined }
    })
  }

  has(key: string): Attempt<boolean> {
    return this.exchange({ method: "HEAD", name: key }, this.settings.timeouts.download, async (reply) => {
      if (reply.status !== 200 && reply.status !== 404) throw await this.faultOf(reply, "read")
      await textOf(reply)
      return reply.status === 200
    })
  }

  /** Gives nothing for a miss. */
  get(key: string, into: Spool): Attempt<{ readonly tag: string | undefined } | undefined> {
    const { limits, timeouts } = this.settings
    // Content that does not compress grows a little, and each file has a header.
    const most = limits.bytes * 1.1 + maxHeaderBytes(limits)
    const tooLarge = (): RemoteError => refused(`it is larger than limits.bytes, ${Quantities.size(limits.bytes)}`)
    return this.exchange({ method: "GET", name: key }, timeouts.download, async (reply) => {
      if (reply.status === 404) return void (await textOf(reply))
      if (reply.status !== 200) throw await this.faultOf(reply, "read")
      if (Number(reply.headers["content-length"]) > most) throw tooLarge()
      for await (const chunk of reply.body) {
        if (into.size + chunk.length > most) throw tooLarge()
        into.write(chunk)
      }
      return { tag: reply.headers["x-artifact-tag"]?.toString() }
    })
  }

  put(key: string, body: Spool, durationMs: number, tag: string | undefined): Attempt<void> {
    const headers = {
      "Content-Type": "application/octet-stream",
      "Content-Length": String(body.size),
      "x-artifact-duration": String(Math.round(durationMs)),
      ...(tag !== undefined && { "x-artifact-tag": tag }),
    }
    return this.exchange({ method: "PUT", name: key, headers, body }, this.settings.timeouts.upload, async (reply) => {
      if (reply.status === 413) throw refused(`at ${Quantities.size(body.size)} it is too large for the server (413)`)
      if (!isOk(reply)) throw await this.faultOf(reply, "write")
      await textOf(reply)
    })
  }

  private exchange<A>(call: Call, totalMs: number, use: (reply: Reply) => Promise<A>): Attempt<A> {
    return Effect.suspend(() => {
      const controller = new AbortController()
      const expire = (): void => controller.abort(new Timeout(`a request did not end in ${seconds(totalMs)}`))
      const timer = totalMs === Infinity ? undefined : setTimeout(() => setImmediate(expire), totalMs)
      return Effect.tryPromise({
        try: async () => {
          const reply = await this.protocol.call(call, controller.signal)
          this.answered = true
          if (call.name !== "status") this.onAnswer()
          return use(reply)
        },
        catch: (thrown) => {
          if (thrown instanceof RemoteError || thrown instanceof Outage) return thrown
          // A server that hangs up on a body that is too large for it may take its 413 with it.
          const { size = 0 } = call.body ?? {}
          if (this.answered && size > LARGE_BODY && ["EPIPE", "ECONNRESET"].includes(codeOf(thrown) ?? ""))
            return refused(`the server hung up on it, and at ${Quantities.size(size)} it may be too large`)
          if (thrown instanceof Timeout) return new Outage({ message: thrown.message, kind: "silent" })
          const cutOff = messageOf(thrown) === "aborted"
          const message = cutOff ? "an answer was cut off" : this.clean(messageOf(thrown) || (codeOf(thrown) ?? ""))
          return new Outage({ message, kind: "broken" })
        },
      }).pipe(
        Effect.ensuring(
          Effect.sync(() => {
            clearTimeout(timer)
            controller.abort()
          }),
        ),
      )
    })
  }

  private async faultOf(reply: Reply, access: "read" | "write"): Promise<Outage | RemoteError> {
    const { status } = reply
    const said = Option.getOrUndefined(decodeError(await textOf(reply)))?.error.message
    const answer = `${status}${said ? ` (${this.clean(said)})` : ""}`
    if (status !== 401 && status !== 403) {
      const busy = status === 429 || (status >= 500 && status !== 501)
      const retryAfterMs = status === 429 || status === 503 ? retryAfterOf(reply) : undefined
      return new Outage({ message: `it answered ${answer}`, kind: busy ? "busy" : "broken", retryAfterMs })
    }
    const advice = access === "read" ? "Check the token and the team" : "If the token is read-only, turn writing off"
    const message = `The remote cache at ${this.settings.api.origin} answered a ${access} with ${answer}. ${advice}`
    const error = new RemoteError({ reason: "denied", message })
    if (status === 403) this.forbidden[access] = this.forbidden.write = error
    return error
  }

  /** A server may echo the token, or say things that a terminal would obey. */
  private clean(text: string): string {
    return text
      .replace(/\p{Cc}/gu, " ")
      .replaceAll(Redacted.value(this.settings.token), "<redacted>")
      .slice(0, 200)
      .trim()
  }
}
