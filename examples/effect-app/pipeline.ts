/** Starts the shop, fills it through the application's Catalog, and checks it. */
import * as Effect from "effect/Effect"
import * as Schedule from "effect/Schedule"
import { Pipeline, Task } from "gantry/core"
import { Catalog, type CatalogError } from "./Catalog.js"

const loadProducts = Effect.gen(function* () {
  const catalog = yield* Catalog
  for (const product of ["tea", "coffee"]) {
    yield* catalog.add(product)
    yield* Task.log("added", product)
  }
})

export const smokeTest = (url: string): Pipeline.Pipeline<CatalogError, Catalog> => {
  const shop = Task.make({
    name: "shop",
    env: { SHOP_URL: url },
    commands: {
      test: {
        run: "node shop.js",
        readyWhen: { http: url },
        readyTimeout: "1 minute",
        stopWhenUnused: true,
        teardown: Task.log("torn down"),
      },
    },
  })
  const retry = Schedule.intersect(Schedule.exponential("1 second"), Schedule.recurs(2))
  return shop
    .andThen({ name: "seed", commands: { test: { run: loadProducts, retry } } })
    .andThen({ name: "check", env: { SHOP_URL: url }, commands: { test: "node check.js" } })
}
