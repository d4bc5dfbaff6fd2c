import * as Effect from "effect/Effect"
import { TestGantry } from "gantry/testing"
import { storeContract } from "../storeContract.js"

const ground = Effect.map(TestGantry.Machine, ({ files }) => ({ root: "/project", write: files.write }))

storeContract("the store in memory", TestGantry.layer(), ground)
