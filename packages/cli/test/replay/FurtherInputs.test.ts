import { writeFileSync } from "node:fs"
import { expect, test } from "vitest"
import { json, manifest, noting } from "../support/Monorepo.js"
import { checkout } from "./Checkout.js"

const withLint = (lint: object) =>
  checkout({
    "gantry.json": json({ tasks: { lint } }),
    ...manifest("app", { lint: noting("app") }, { dependencies: { left: "*" } }),
  })

test("a repeated run sees a change in the output of an input command", async () => {
  const c = withLint({ inputCommands: ['cat "$XDG_CACHE_HOME/version"'] })
  writeFileSync(`${c.userCache}/version`, "1")
  expect((await c.go("app#lint")).ran).toEqual(["app"])
  // Another command line is replayed by now, so the files are old enough for this one to be.
  await c.settle("lib#build")
  for (let times = 0; times < 3; times++) expect(await c.go("app#lint")).toMatchObject({ ran: [], replayed: false })
  writeFileSync(`${c.userCache}/version`, "2")
  expect((await c.go("app#lint")).ran).toEqual(["app"])
})

test("a replayed run sees a change in the sources of a dependency's dependency", async () => {
  const c = withLint({ dependencyInputs: true })
  for (const path of ["packages/lib/src/a.txt", "packages/lib/src/new.txt"]) {
    await c.settle("app#lint")
    expect(await c.go("app#lint")).toMatchObject({ ran: [], replayed: true })
    c.write({ [path]: "edited\n" })
    expect((await c.go("app#lint")).ran).toEqual(["app"])
  }
})
