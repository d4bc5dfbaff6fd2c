/** Decides what a request asks for and whether its token may have it. */
import * as Response from "@effect/platform/HttpServerResponse"
import * as Effect from "effect/Effect"
import * as Artifacts from "./Artifacts.js"
import type { Metrics } from "./Metrics.js"
import { HttpError } from "./Errors.js"
import { isHash, isTeam, LABELS } from "./Storage.js"
import * as Tokens from "./Tokens.js"
import type { Route } from "./RequestLog.js"

const ARTIFACT = "/v8/artifacts/"

const FIXED = new Map<string, Route>([
  ["/health", "health"],
  ["/metrics", "metrics"],
  ["/v8/artifacts", "query"],
  [ARTIFACT, "query"],
  [`${ARTIFACT}status`, "status"],
  [`${ARTIFACT}events`, "events"],
])

const METHODS: Readonly<Record<Exclude<Route, "other">, ReadonlyArray<string>>> = {
  health: ["GET", "HEAD"],
  metrics: ["GET", "HEAD"],
  status: ["GET", "HEAD"],
  query: ["POST"],
  events: ["POST"],
  artifact: ["GET", "HEAD", "PUT"],
}

/** A client that sends a preflight passes its token on only if it is listed here. No origin is allowed. */
const preflight = Response.empty({
  headers: {
    "access-control-allow-methods": "GET, HEAD, PUT, POST, OPTIONS",
    "access-control-allow-headers": ["Authorization", "Content-Type", "User-Agent"]
      .concat(LABELS.map((name) => `x-artifact-${name}`))
      .join(", "),
  },
})

const refuse = (...args: ConstructorParameters<typeof HttpError>): Artifacts.Answer =>
  Effect.fail(new HttpError(...args))

export const make = (
  grants: ReadonlyArray<Tokens.Grant>,
  metrics: Metrics,
): ((context: Artifacts.RequestContext) => Artifacts.Answer) => {
  const grantOf = Tokens.matcher(grants)
  return (context) => {
    const { request, record, storage } = context
    const { url = "", method = "" } = request
    const mark = url.includes("?") ? url.indexOf("?") : url.length
    // An address that ends in a slash makes some clients send two.
    const path = url.slice(0, mark).replace(/^\/+/, "/")
    const route = (record.route = FIXED.get(path) ?? (path.startsWith(ARTIFACT) ? "artifact" : "other"))
    if (route === "other") return refuse(404, "There is no such route. A cache server's start with /v8/artifacts.")
    if (method === "OPTIONS") return Effect.succeed(preflight)
    if (!METHODS[route].includes(method)) {
      const allow = METHODS[route].join(", ")
      return refuse(405, `This route takes ${allow}.`, { allow })
    }
    if (route === "health") return Effect.as(storage.check, Response.unsafeJson({ status: "ok" }))

    const grant = grantOf(request.headers.authorization)
    if (grant === undefined) return refuse(401, "The token is missing or unknown.", { "www-authenticate": "Bearer" })
    record.caller = grant.name
    if (route === "metrics") {
      return Effect.succeed(Response.text(metrics.render(), { contentType: "text/plain; version=0.0.4" }))
    }

    const search = new URLSearchParams(url.slice(mark))
    const team = search.get("teamId") || search.get("slug") || undefined
    if (team !== undefined) {
      if (!isTeam(team)) return refuse(400, 'A team name is up to 100 letters, digits, "_", "-" and inner dots.')
      record.team = team
      if (!Tokens.covers(grant, team)) return refuse(403, `This token has no access to the team "${team}".`)
    }
    if (route === "status") return Effect.succeed(Response.unsafeJson({ status: "enabled" }))
    if (route === "events") return Artifacts.events(context)
    if (team === undefined) return refuse(400, "The request names no team. Add ?slug=NAME or ?teamId=ID.")
    if (route === "query") return Artifacts.query(context, team)

    const hash = path.slice(ARTIFACT.length)
    if (!isHash(hash)) return refuse(400, 'A hash is up to 128 letters, digits, "_" and "-".')
    record.hash = hash
    if (method === "GET") return Artifacts.download(context, { team, hash })
    if (method === "HEAD") return Artifacts.head(context, { team, hash })
    return grant.write ? Artifacts.upload(context, { team, hash }) : refuse(403, "This token can only read.")
  }
}
