/** The two ways in which a server says no: to a request, and to being started. */
import * as Response from "@effect/platform/HttpServerResponse"
import * as Data from "effect/Data"

const CODES = {
  400: "bad_request",
  401: "unauthorized",
  403: "forbidden",
  404: "not_found",
  405: "method_not_allowed",
  408: "request_timeout",
  413: "payload_too_large",
  500: "internal_error",
  503: "unavailable",
} as const

/** Not an `Error`: it is an ordinary answer, and should not pay for a stack trace. */
export class HttpError {
  readonly _tag = "HttpError"
  readonly code: string

  constructor(
    readonly status: keyof typeof CODES,
    readonly message: string,
    readonly headers: Readonly<Record<string, string>> = {},
  ) {
    this.code = CODES[status]
  }
}

export const toResponse = ({ status, code, message, headers }: HttpError): Response.HttpServerResponse =>
  Response.unsafeJson({ error: { code, message } }, { status, headers })

export class StartError extends Data.TaggedError("StartError")<{ readonly message: string }> {}
