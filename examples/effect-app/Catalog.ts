/** A service of the application: where the products are kept. */
import * as Context from "effect/Context"
import * as Data from "effect/Data"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"

export class CatalogError extends Data.TaggedError("CatalogError")<{ readonly message: string }> {}

export class Catalog extends Context.Tag("Catalog")<
  Catalog,
  { readonly add: (product: string) => Effect.Effect<void, CatalogError> }
>() {}

/** The catalog behind the shop's HTTP API. */
export const layerHttp = (url: string): Layer.Layer<Catalog> =>
  Layer.succeed(Catalog, {
    add: (product) =>
      Effect.tryPromise({
        try: async (signal) => {
          const response = await fetch(url, { method: "POST", body: product, signal })
          if (!response.ok) throw new Error(`status ${response.status}`)
        },
        catch: (cause) => new CatalogError({ message: `Cannot add "${product}": ${String(cause)}` }),
      }),
  })
