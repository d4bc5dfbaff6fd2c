import * as Effect from "effect/Effect"
import { NodeGantry } from "gantry/node"
import * as fs from "node:fs"
import { tmpdir } from "node:os"
import { dirname, join } from "node:path"
import { storeContract } from "../../../core/test/storeContract.js"

const ground = Effect.acquireRelease(
  Effect.sync(() => fs.mkdtempSync(join(tmpdir(), "gantry-store-"))),
  (root) => Effect.sync(() => fs.rmSync(root, { recursive: true, force: true })),
).pipe(
  Effect.map((root) => ({
    root,
    write: (path, text) => {
      fs.mkdirSync(dirname(join(root, path)), { recursive: true })
      fs.writeFileSync(join(root, path), text)
    },
  })),
)

storeContract("the store on disk", NodeGantry.layer, ground)
