import { expect, it } from "vitest"
import * as Paths from "../../src/text/Paths.js"
import { caseless, merge } from "../../src/text/Variables.js"

it.each([
  ["c:\\a\\b", "C:/a/b"],
  ["\\\\?\\C:\\a", "C:/a"],
  ["\\\\wsl.localhost\\Ubuntu\\home", "//wsl.localhost/Ubuntu/home"],
  ["\\\\?\\UNC\\server\\share\\a", "//server/share/a"],
  ["\\\\server\\share", "//server/share/"],
])("Windows' %s is %s", (native, path) => {
  expect([Paths.toSlashes(native, true), Paths.toSlashes(path, true), Paths.normalize(path)]).toEqual([
    path,
    path,
    path,
  ])
})

it("a share is a root, which nothing leaves", () => {
  expect(Paths.ancestors("//server/share/a/b")).toEqual(["//server/share/a/b", "//server/share/a", "//server/share/"])
  expect(Paths.split("//server/share/a/*")).toEqual(["//server/share/", ["a", "*"]])
  expect(Paths.resolve("//server/share/a", "../../b")).toBe("//server/share/b")
  expect(Paths.relative("//server/share/a", "//server/share/b")).toBe("../b")
  expect(Paths.relative("//server/share/a", "//server/other/b")).toBe("//server/other/b")
})

it("elsewhere, two slashes name no share", () => {
  expect(Paths.toSlashes("//home/me/a\\b", false)).toBe("/home/me/a\\b")
})

it("variables are one whatever their letter case, on Windows alone", () => {
  const layers = [{ Path: "a", B: "b" }, undefined, { PATH: "c" }]
  expect(merge(layers, true)).toEqual({ PATH: "c", B: "b" })
  expect(merge(layers, false)).toEqual({ Path: "a", B: "b", PATH: "c" })
  const env = caseless({ Path: "a" })
  expect([env["PATH"], env["other"], Object.keys(env)]).toEqual(["a", undefined, ["Path"]])
})
