import * as fs from "node:fs"
import { join } from "node:path"
import { describe, expect, it } from "vitest"
import { copyExample } from "./Example.js"

const LIBRARY = "lib/src/prices.ts"

const built = async () => {
  const example = await copyExample()
  const { compiled, output } = await example.build()
  expect(compiled).toEqual(["lib", "api"])
  expect(output).toMatch(/lib.*no earlier run[^]*api.*no earlier run/)
  return example
}

describe("gantry build in the full-stack example", () => {
  it("restores a deleted dist without running tsc", async () => {
    const example = await built()
    const outputs = example.outputs()
    for (const dist of ["lib/dist", "api/dist"]) fs.rmSync(join(example.folder, dist), { recursive: true })
    expect((await example.build()).compiled).toEqual([])
    expect(example.outputs()).toEqual(outputs)
  })

  it("rebuilds only the library after an edit that leaves its output unchanged", async () => {
    const example = await built()
    example.edit(LIBRARY, "export const format", "/** In dollars. */\nexport const format")
    const { compiled, output } = await example.build()
    expect(compiled).toEqual(["lib"])
    expect(output).toMatch(/lib.*src\/prices\.ts changed/)
  })

  it("rebuilds both after a real edit, names each cause, and hits once it is reverted", async () => {
    const example = await built()
    const outputs = example.outputs()
    example.edit(LIBRARY, "BULK_QUANTITY = 10", "BULK_QUANTITY = 20")
    const { compiled, output } = await example.build()
    expect(compiled).toEqual(["lib", "api"])
    expect(output).toMatch(/lib.*src\/prices\.ts changed[^]*api.*lib#build changed/)
    expect(example.outputs()).not.toEqual(outputs)

    example.edit(LIBRARY, "BULK_QUANTITY = 20", "BULK_QUANTITY = 10")
    expect((await example.build()).compiled).toEqual([])
    expect(example.outputs()).toEqual(outputs)
  })

  it("hits everything in a copy that is given the same cache folder", async () => {
    const example = await built()
    const copy = await copyExample(example.folder)
    expect((await copy.build("--cache-dir", join(example.folder, ".gantry/cache"))).compiled).toEqual([])
    expect(copy.outputs()).toEqual(example.outputs())
  })
})
