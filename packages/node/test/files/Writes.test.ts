import * as fs from "node:fs"
import { overwrite } from "@gantry/node/files/Writes.js"
import { expect, it } from "vitest"
import { project } from "../cache/project.js"

it("overwrites a small file in place, and pads it by bytes", () => {
  const p = project()
  const after = (text) => overwrite(p.at("state"), text) && p.read("state")
  expect([after("first"), after("é"), after("much longer")]).toEqual(["first", "é   ", "much longer"])
})

it.each([
  ["a long text", () => {}, "x".repeat(4097)],
  ["a long file", (p) => p.write("state", "x".repeat(4097))],
  ["a file with a second name", (p) => fs.linkSync(p.at("other"), p.at("state"))],
  ["a link", (p) => fs.symlinkSync("other", p.at("state"))],
])("leaves %s to a rename", (_, arrange, text = "new") => {
  const p = project({ other: "old" })
  arrange(p)
  const before = p.tree(".")
  expect([overwrite(p.at("state"), text), p.tree(".")]).toEqual([false, before])
})
