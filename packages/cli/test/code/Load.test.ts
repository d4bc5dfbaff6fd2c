import { describe, expect, test } from "vitest"
import { config, project } from "../support/Project.js"

const HELLO = config(`export default pipeline([task({ name: "app", commands: { build: "echo héllo" } })])`)

describe.each([
  ["installed", true],
  ["not installed", false],
])("with gantry %s beside the config", (_, installed) => {
  const made = (files) => {
    const made = project(files)
    if (installed) made.link("gantry")
    return made
  }

  test.each([
    ["gantry.config.ts", "module"],
    ["gantry.config.mts", undefined],
    ["gantry.config.mjs", undefined],
    ["gantry.config.js", "module"],
    ["gantry.config.js", undefined],
  ])("loads %s, with a BOM and CRLF, in a package of type %s", async (name, type) => {
    const { run } = made({
      [name]: `\uFEFF${HELLO.replaceAll("\n", "\r\n")}`,
      "package.json": JSON.stringify({ type }),
    })
    expect(await run(["build"])).toMatchObject({ code: 0, stdout: expect.stringContaining("app: héllo\n"), stderr: "" })
  })

  test.each([
    ["ts", `\nthrow new Error("no token")`, ":3: The config failed to load: no token."],
    ["mjs", `\nthrow new Error("no token")`, ":3: The config failed to load: no token."],
    ["ts", `\nconst a: = 1`, ":3:10: Syntax error: Unexpected token."],
    ["mjs", `\nconst a = = 1`, /:3(:11)?: Syntax error: Unexpected token/],
    ["ts", `task({ name: "a", commands: {}, dependencies: [1] })`, ":2: The config failed to load: Invalid dependency"],
    ["mjs", `import "./absent.js"`, /Cannot find module .*absent\.js.* Install it, or correct the import/],
    ["mjs", `await new Promise(() => {})`, "awaits a promise that never settles"],
    ["mjs", `Promise.reject(new Error("stray")); export default pipeline([])`, "failed to load: stray"],
    ["ts", `export const all = pipeline([])`, "has no default export"],
    ["ts", `export default []`, "exports an array"],
    ["ts", `export default () => pipeline([])`, "exports a function"],
    ["ts", `export default null`, "exports null"],
  ])("gives one line for a .%s config with %j", async (extension, body, message) => {
    const { run, path } = made({ [`gantry.config.${extension}`]: config(body) })
    const { code, stderr } = await run(["build"])
    expect(stderr).toMatch(message)
    expect(stderr).toContain(`gantry: ${path(`gantry.config.${extension}`)}`)
    expect([code, stderr.split("\n").length]).toEqual([1, 2])
  })

  test("a JavaScript config may import TypeScript", async () => {
    const { run } = made({
      "gantry.config.mjs": `export { default } from "./all.ts"`,
      "all.ts": `type A = 1\n${HELLO}`,
    })
    expect((await run(["build"])).stdout).toContain("app: héllo\n")
  })

  test("evaluates a config that throws only once", async () => {
    const { run } = made({ "gantry.config.mjs": config(`console.log("evaluated"); throw new Error("x")`) })
    expect((await run(["build"])).stdout).toBe("evaluated\n")
  })
})

test.each([
  ["UTF-16", "gantry.config.mjs", Buffer.from(`\uFEFF${HELLO}`, "utf16le")],
  [
    "CommonJS",
    "gantry.config.js",
    HELLO.replace(/import (.*) from (.*)/, "const $1 = require($2)").replace("export default", "module.exports ="),
  ],
])("loads a config in %s", async (_, name, content) => {
  expect((await project({ [name]: content }).run(["build"])).stdout).toContain("app: héllo\n")
})

test("names the imported file that holds the flaw, and sees its correction", async () => {
  const { run, path, write } = project({
    "gantry.config.ts": `export { default } from "./tasks/all.js"`,
    "tasks/all.ts": `\nconst a = ;`,
  })
  expect((await run(["build"])).stderr).toContain(`${path("tasks/all.ts")}:2:11: Syntax error`)
  write({ "tasks/all.ts": HELLO })
  expect((await run(["build"])).code).toBe(0)
})

test.each([
  ["found upward", [], "my app é/src/deep"],
  ["found from --cwd", ["--cwd", "my app é/src"], "."],
  ["named by --config", ["--config", "my app é/gantry.config.ts"], "."],
])("paths are relative to a config that is %s", async (_, flags, cwd) => {
  const { run, read } = project({
    "my app é/gantry.config.ts": config(`import { readFileSync } from "node:fs"
const word: string = readFileSync("word.txt", "utf8")
export default pipeline([task({ name: "app", cwd: "src", commands: { build: "echo " + word + " > out" } })])`),
    "my app é/word.txt": "here",
    "my app é/src/deep/file": "",
  })
  expect((await run(["build", ...flags], { cwd })).code).toBe(0)
  expect(read("my app é/src/out")).toBe("here\n")
})

test.each([
  [
    "a cycle",
    `const later = []
const a = task({ name: "a", commands: { build: { run: "true", dependencies: later } } })
later.push(task({ name: "b", dependencies: [a], commands: { build: "true" } }))`,
    /Circular dependency detected: . -> . -> .\. Remove one/,
  ],
  ["an empty command", `const a = task({ name: "a", commands: { build: " " } })`, /\[a\] Invalid for "build"/],
  ["a bad option", `const a = task({ name: "a", commands: { build: { run: "true", retry: "x" } } })`, /\[a\].*retry/],
])("refuses %s before anything runs", async (_, body, message) => {
  const other = `task({ name: "other", commands: { build: "touch ran" } })`
  const { run, has } = project({ "gantry.config.ts": config(`${body}\nexport default pipeline([${other}, a])`) })
  const { code, stdout, stderr } = await run(["build"])
  expect(stderr).toMatch(message)
  expect([code, stdout, has("ran")]).toEqual([1, "", false])
})

test("refuses a config past 10 MB", async () => {
  const { run } = project({ "gantry.config.ts": " ".repeat((10 << 20) + 1) })
  expect((await run(["build"])).stderr).toContain("larger than 10 MB")
})
