import * as fs from "node:fs"
import { expect, it } from "vitest"
import { cached, project } from "./project.js"

const FILES = ["shared/a", "app/src/a", "app/src/b", "app/src/1", "app/src/11", "app/src/top.ts", "app/lib/a"]

/** The files whose edit is a miss. */
const watchedBy = async (p, inputs, cwd = "app") => {
  const build = cached(async () => {}, { inputs, outputs: [] }, { cwd })
  const { warnings } = await p.run(build)
  const watched = []
  for (const file of FILES) {
    p.write(file, "edited")
    if ((await p.run(build)).outcome !== "hit") watched.push(file)
  }
  return { watched, warnings }
}

const sample = () => project(Object.fromEntries(FILES.map((file) => [file, ""])))

it.each([
  [["{../shared,lib}/**"], ["shared/a", "app/lib/a"]],
  [["{./lib,missing}/**"], ["app/lib/a"]],
  [["{lib/,missing/}"], ["app/lib/a"]],
  [["src/{**/*.ts,a}"], ["app/src/a", "app/src/top.ts"]],
  [["src/{2..12}"], ["app/src/11"]],
  [["src/[!a]"], ["app/src/b", "app/src/1"]],
  [["src/?", "!src/[!a]"], ["app/src/a"]],
  [["lib", "!"], ["app/lib/a"]],
])("reads %j as a shell would", async (inputs, watched) => {
  expect(await watchedBy(sample(), inputs)).toEqual({ watched, warnings: [] })
})

it.each([
  [["{a/b,c/d}"], '"{a/b,c/d}" in its inputs matches nothing.'],
  [["!dist"], expect.stringContaining("only exclude")],
])("warns once that %j names no file", async (inputs, warning) => {
  expect((await watchedBy(sample(), inputs)).warnings).toEqual([warning])
})

it.each(["../shared", "../shared/*"])("finds %s from a folder that is a link where the command does", async (input) => {
  const p = sample()
  p.write("links/shared/a", "")
  fs.symlinkSync("../app", p.at("links/app"))
  expect((await watchedBy(p, [input], "links/app")).watched).toEqual(["shared/a"])
})
