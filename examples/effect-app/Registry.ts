/** A service of the application: the registry that packages are published to. */
import { HttpClient, HttpClientRequest, HttpClientResponse } from "@effect/platform"
import { Config, Context, Data, Effect, Layer, Schema } from "effect"

export class RegistryError extends Data.TaggedError("RegistryError")<{
  readonly message: string
  /** Whether another try may pass. */
  readonly transient: boolean
}> {}

/** A package is named by an id such as `greet/1.0.0`. */
export class Registry extends Context.Tag("Registry")<
  Registry,
  {
    readonly list: Effect.Effect<ReadonlyArray<string>, RegistryError>
    readonly publish: (id: string, code: string) => Effect.Effect<void, RegistryError>
    readonly unpublish: (id: string) => Effect.Effect<void, RegistryError>
  }
>() {}

/** The registry at `REGISTRY_URL`. */
export const RegistryHttp = Layer.effect(
  Registry,
  Effect.gen(function* () {
    const url = yield* Config.string("REGISTRY_URL")
    const token = yield* Config.redacted("REGISTRY_TOKEN")
    const client = HttpClient.filterStatusOk(yield* HttpClient.HttpClient)
    const send = (request: HttpClientRequest.HttpClientRequest) =>
      client.execute(request.pipe(HttpClientRequest.prependUrl(url), HttpClientRequest.bearerToken(token))).pipe(
        Effect.mapError((error) => {
          const transient = error._tag === "RequestError" || error.response.status >= 500
          return new RegistryError({ message: error.message, transient })
        }),
      )
    const ids = HttpClientResponse.schemaBodyJson(Schema.Array(Schema.String))
    return {
      list: Effect.flatMap(send(HttpClientRequest.get("/")), (response) => Effect.orDie(ids(response))),
      publish: (id, code) => Effect.asVoid(send(HttpClientRequest.bodyText(HttpClientRequest.put(`/${id}`), code))),
      unpublish: (id) => Effect.asVoid(send(HttpClientRequest.del(`/${id}`))),
    }
  }),
)
