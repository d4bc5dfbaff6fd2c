import { expect, test } from "vitest"
import { BUILD, manifest, monorepo } from "../support/Monorepo.js"
import { bin } from "../support/Bin.js"
import { recorder, TOKEN, user } from "../support/Remote.js"
import * as fs from "node:fs"

test("a script that starts Gantry again keeps the remote cache, and no other script sees the token", async () => {
  const { api, requests } = await recorder()
  const peek = 'echo "token:$TURBO_TOKEN" >> ../../ran'
  const { ran, path, write } = monorepo(
    { tasks: { build: BUILD, outer: { cache: false }, plain: { cache: false } } },
    manifest("lib", { outer: "sh inner.sh", plain: `echo gantry && ${peek}` }),
  )
  write({ "packages/lib/inner.sh": "gantry run build\n" })
  fs.mkdirSync(path("node_modules/.bin"), { recursive: true })
  fs.symlinkSync(bin, path("node_modules/.bin/gantry"))
  const env = { ...user().env, TURBO_API: api, TURBO_TOKEN: TOKEN }
  expect((await ran("outer plain", { env })).sort()).toEqual(["lib", "token:"])
  expect(requests.filter(({ method }) => method === "PUT")).toMatchObject([{ token: TOKEN }])
})
