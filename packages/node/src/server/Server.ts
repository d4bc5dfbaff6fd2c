/** The HTTP server of a shared cache: it listens, times out slow clients, and drains when its Scope closes. */
import * as NodeHttpServer from "@effect/platform-node/NodeHttpServer"
import * as NodeHttpServerRequest from "@effect/platform-node/NodeHttpServerRequest"
import * as HttpMiddleware from "@effect/platform/HttpMiddleware"
import { HttpServerRequest } from "@effect/platform/HttpServerRequest"
import type * as Response from "@effect/platform/HttpServerResponse"
import { codeOf, messageOf } from "@gantry/core/text/Text.js"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import * as http from "node:http"
import type { Limits } from "./Body.js"
import * as Metrics from "./Metrics.js"
import { HttpError, StartError, toResponse } from "./Errors.js"
import * as Routes from "./Routes.js"
import { Storage } from "./Storage.js"
import type { Grant } from "./Tokens.js"
import type { FinishedRequest, RequestRecord } from "./RequestLog.js"

export interface Options {
  readonly host: string
  readonly port: number
  readonly grants: ReadonlyArray<Grant>
  readonly limits: Limits
  readonly onFinished: (record: FinishedRequest) => void
  readonly warn: (message: string) => void
}

/** Longer than the minute for which load balancers commonly keep an idle connection. */
const KEEP_ALIVE_MS = 65_000

/** A refused body is read and dropped for this long, since most clients look for an answer only after sending. */
const LINGER_MS = 5000

const DRAIN_TIME = "25 seconds"

const createServer = ({ timeout }: Limits): http.Server => {
  const server = http.createServer({
    headersTimeout: timeout,
    // A large upload may take any time, as long as it keeps the pace.
    requestTimeout: 0,
    keepAliveTimeout: KEEP_ALIVE_MS,
    connectionsCheckingInterval: Math.min(timeout, 5000),
  })
  // For a client that stops reading. One that stops sending gets its 408 first.
  return server.setTimeout(timeout * 2)
}

const linger = (request: http.IncomingMessage): void => {
  request.resume()
  if (!request.complete) setTimeout(() => request.complete || request.socket.destroy(), LINGER_MS).unref()
}

const cannotListen = ({ host, port }: Options, cause: unknown): StartError => {
  const reason = codeOf(cause) === "EADDRINUSE" ? "the port is in use" : messageOf(cause)
  return new StartError({ message: `Cannot listen on ${host}, port ${port}: ${reason}. Check --host and --port.` })
}

/** Gives the server's URL. */
export const start = (options: Options): Effect.Effect<string, StartError, Storage | Scope.Scope> =>
  Effect.gen(function* () {
    const { host, port, limits, warn } = options
    const storage = yield* Storage
    const metrics = Metrics.make()
    const route = Routes.make(options.grants, metrics)
    const server = createServer(limits)

    const observe = (request: http.IncomingMessage, response: http.ServerResponse): RequestRecord => {
      const record: RequestRecord = { route: "other", received: 0, sent: 0 }
      const [since, address, method] = [performance.now(), request.socket.remoteAddress, request.method ?? ""]
      let answered = false
      metrics.begin()
      // A download that its storage broke off is destroyed first, and then finishes all the same.
      response.on("finish", () => (answered = !response.destroyed))
      response.on("close", () => {
        const outcome = answered ? { status: response.statusCode } : { status: 499, sent: 0 }
        const finished = { ...record, ...outcome, address, method, milliseconds: performance.now() - since }
        metrics.finish(finished)
        options.onFinished(finished)
        linger(request)
        if (!server.listening) server.closeIdleConnections()
      })
      return record
    }

    const answerFailure = (cause: Cause.Cause<unknown>, record: RequestRecord): Response.HttpServerResponse => {
      const thrown = Cause.squash(cause)
      if (thrown instanceof HttpError) return toResponse(thrown)
      warn(`${storage.location} failed: ${messageOf(thrown)}`)
      return toResponse(
        new HttpError(record.route === "health" ? 503 : 500, "The storage failed. See the server's log."),
      )
    }

    // A request cannot be interrupted, so a handler always cleans up; a body that is cut off is what ends it early.
    const handling = new Set<RequestRecord>()
    let onIdle = (): void => {}
    const app = Effect.flatMap(HttpServerRequest, (incoming) => {
      const request = NodeHttpServerRequest.toIncomingMessage(incoming)
      const outgoing = NodeHttpServerRequest.toServerResponse(incoming)
      const record = observe(request, outgoing)
      const leave = (): void => {
        // The platform would wait for ever, with all that the request holds, for its answer to reach a client that has gone.
        if (!request.socket.writable) outgoing.destroy().end()
        if (handling.delete(record) && handling.size === 0) onIdle()
      }
      handling.add(record)
      return Effect.matchCause(route({ request, record, storage, limits, warn }), {
        onSuccess: (response) => response,
        onFailure: (cause) => answerFailure(cause, record),
      }).pipe(Effect.tap(leave))
    })

    const platform = yield* NodeHttpServer.make(() => server, { host, port }).pipe(
      Effect.mapError(({ cause }) => cannotListen(options, cause)),
    )
    // The middleware keeps a download that broke off out of Effect's log; the access log has it.
    yield* HttpMiddleware.withTracerDisabledWhenEffect(
      platform.serve(app, (handled) => handled),
      () => true,
    )
    // Without a listener, a request that offers HTTP/2 is an ordinary one.
    server.removeAllListeners("upgrade")
    server.on("error", (error) => warn(`A connection could not be accepted: ${error.message}`))

    yield* Effect.addFinalizer(() =>
      Effect.async<void>((resume) => void server.close(() => resume(Effect.void))).pipe(
        Effect.interruptible,
        Effect.timeoutOption(DRAIN_TIME),
        Effect.andThen(
          Effect.async<void>((resume) => {
            server.closeAllConnections()
            onIdle = () => resume(Effect.void)
            if (handling.size === 0) onIdle()
          }).pipe(Effect.interruptible, Effect.timeoutOption("2 seconds")),
        ),
      ),
    )
    const bound = platform.address._tag === "TcpAddress" ? platform.address.port : port
    return `http://${host.includes(":") ? `[${host}]` : host}:${bound}`
  })
