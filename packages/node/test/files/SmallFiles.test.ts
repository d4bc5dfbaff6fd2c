import * as fs from "node:fs"
import { service } from "@gantry/node/files/NodeFiles.js"
import * as SmallFiles from "@gantry/node/files/SmallFiles.js"
import * as Effect from "effect/Effect"
import { expect, it } from "vitest"
import { project } from "../cache/project.js"

it("copies and digests alike, in so many batches that a second thread takes some", async () => {
  const texts = Array.from({ length: 400 }, (_, at) => String(at).padStart(4, "0"))
  const p = project({ source: texts.join("") })
  const copy = (at, source = "source") => SmallFiles.digest([[p.at(source), at * 4, 4, p.at(`copy-${at}`), 0o644]])
  const digests = await Effect.runPromise(Effect.forEach(texts, (_, at) => copy(at), { concurrency: 20 }))
  expect(digests.flat()).toEqual(texts.map(service.digestOf))
  expect(texts.map((_, at) => fs.readFileSync(p.at(`copy-${at}`), "utf8"))).toEqual(texts)
  expect(await Effect.runPromise(copy(400))).toEqual([undefined])
  expect(await Effect.runPromise(Effect.flip(copy(401, "missing")))).toMatchObject({ code: "ENOENT" })
})
