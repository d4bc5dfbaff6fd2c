import { expect, it } from "vitest"
import { load } from "./workspace.js"

const SAVED = '{\n  // builds\n  "//": "x",\n  "tasks": { "build": { "outputs": ["dïst/**",], "env": null, }, },\n}\n'
const utf16 = (text: string) =>
  new Uint8Array(new Uint16Array(Array.from(text, (letter) => letter.charCodeAt(0))).buffer)

it.each([
  ["comments and trailing commas", SAVED],
  ["a byte-order mark", `\ufeff${SAVED}`],
  ["CRLF", SAVED.replaceAll("\n", "\r\n")],
  ["UTF-16", utf16(`\ufeff${SAVED}`)],
  ["no-break spaces", SAVED.replaceAll("\n ", "\n\u00a0")],
])("reads a file with %s", async (_, content) => {
  expect((await load({ "turbo.json": content })).of("web", "build")?.outputs).toEqual(["dïst/**"])
})

it("shows the file, line, column and text of a fault", async () => {
  await expect(
    load({ "turbo.json": '{\r\n  "tasks": {\r\n    "a": { "ouputs": [] }\r\n  }\r\n}' }),
  ).rejects.toMatchObject({
    message: [
      'turbo.json:3:12: There is no key "ouputs". Did you mean "outputs"?',
      '  3 |     "a": { "ouputs": [] }',
      "    |            ^^^^^^^^",
    ].join("\n"),
  })
})

const task = (keys: object) => JSON.stringify({ tasks: { build: keys } })

it.each([
  ["turbo.json", '{"a": 1 "b": 2}', /1:9: A comma was expected/],
  ["turbo.json", "", /1:1: The file is empty/],
  ["turbo.json", "[]", /1:1: The file must hold an object/],
  ["turbo.json", "{\n<<<<<<< HEAD\n}", /2:1: A merge conflict/],
  ["turbo.json", "[".repeat(50_000), /1:101: .*nested/],
  ["turbo.json", " ".repeat(11 << 20), /may have 10 MB/],
  ["turbo.json", '{"task": {}}', /1:2: .*Did you mean "tasks"/],
  ["turbo.json", '{"globalFiles": []}', /1:2: .*stale result/],
  ["turbo.json", '{"tasks": {}, "pipeline": {}}', /1:15: .*both/],
  ["turbo.json", '{"tasks": {"a": 1}}', /1:17: The task "a" must be an object/],
  ["turbo.json", '{"extends": ["//"]}', /1:2: .*nothing to extend/],
  ["turbo.json", '{"concurrency": "0"}', /1:17: "concurrency" must be a count/],
  ["turbo.json", '{"cacheMaxAge": "7"}', /1:17: "cacheMaxAge" must be an age/],
  ["turbo.json", '{"remoteCache": {"signatur": true}}', /1:18: .*Did you mean "signature"/],
  ["turbo.json", task({ outputs: "dist" }), /1:30: "outputs" must be an array/],
  ["turbo.json", task({ env: ["A", 1] }), /1:31: Each entry of "env" must be a string/],
  ["turbo.json", task({ cache: "no" }), /"cache" must be true or false/],
  ["turbo.json", task({ dependsOn: ["$A"] }), /belongs in "env", as "A"/],
  ["turbo.json", task({ with: ["^dev"] }), /cannot use \^/],
  ["turbo.json", task({ outputs: ["/dist"] }), /cannot be absolute/],
  ["turbo.json", task({ inputs: ["a/$TURBO_ROOT$/b"] }), /must start the glob/],
  ["turbo.json", task({ command: "x" }), /cannot replace it/],
  ["turbo.json", task({ retry: 1 }), /Move it to gantry.json/],
  ["turbo.json", task({ interactive: true }), /1:20: lib#build is interactive/],
  ["turbo.json", task({ interruptible: true }), /only a persistent task/],
  ["gantry.json", task({ cutoff: true }), /1:20: .*Add "outputs"/],
  ["gantry.json", task({ readyWhen: { port: 0 } }), /1:32: "readyWhen" must be one of/],
  ["gantry.json", task({ readyTimeout: "soon" }), /must be milliseconds/],
  ["packages/web/turbo.json", "{}", /web\/turbo.json:1:1: .*needs "extends"/],
  ["packages/web/turbo.json", '{"extends": ["lib"]}', /1:14: .*must start with/],
  ["packages/web/turbo.json", '{"extends": ["//", "lib"]}', /1:20: .*has no turbo.json/],
  ["packages/web/turbo.json", '{"extends": ["//", "web"]}', /web -> web/],
  ["packages/web/gantry.json", '{"globalEnv": []}', /Move it to the root/],
  ["packages/web/gantry.json", '{"tasks": {"web#a": {}}}', /Write "a"/],
  ["turbo.jsonc", "{}", /both turbo.json and turbo.jsonc/],
])("refuses a bad %s (%#)", async (name, text, message) => {
  await expect(load({ "turbo.json": "{}", [name]: text })).rejects.toThrow(message)
})

it("refuses a glob in a legacy code page, which would match nothing", async () => {
  const latin1 = Uint8Array.from(SAVED, (letter) => letter.charCodeAt(0))
  await expect(load({ "turbo.json": latin1 })).rejects.toThrow(/turbo.json:4:37: .*Save the file as UTF-8/)
})

it("warns once of the features that Gantry lacks", async () => {
  const { warnings } = await load({
    "turbo.json": {
      baseBranch: "main",
      daemon: false,
      futureFlags: { experimentalSetup: true, experimentalGoWorkspaces: false },
    },
  })
  expect(warnings).toEqual([
    'turbo.json: Gantry does not have "baseBranch", "futureFlags.experimentalSetup", and goes on without.',
  ])
})

it("takes names that objects inherit as any other", async () => {
  const { edges } = await load({
    "turbo.json": '{"tasks": {"constructor": {"dependsOn": ["__proto__"]}, "__proto__": {}}}',
  })
  expect(edges(["web#constructor"])).toEqual({ "web#constructor": ["web#__proto__"], "web#__proto__": [] })
})

it("warns of a made-up word among the variables", async () => {
  const { warnings } = await load({
    "turbo.json": { globalEnv: ["A$TURBO_X$"], tasks: { lint: { env: ["$TURBO_Y$"] } } },
  })
  expect(warnings).toEqual(
    ["X", "Y"].map((word) => expect.stringMatching(`TURBO_${word}. has no meaning.* a variable's name`)),
  )
})

it("warns of a made-up word among the globs, and reads it as a name", async () => {
  const inputs = ["$TURBO_SOMETHING", "$TURBO_DEFAULT", "$TURBO_DEFAULT$", "$TURBO_ROOT$/a"]
  const { warnings, of } = await load({ "turbo.json": { tasks: { lint: { inputs } } } })
  expect(warnings).toEqual([
    expect.stringMatching(/^turbo.json:5:9: \$TURBO_SOMETHING has no meaning/),
    expect.stringMatching(/^turbo.json:6:9: .*Did you mean "\$TURBO_DEFAULT\$"/),
  ])
  expect(of("web", "lint").inputs).toContain("$TURBO_SOMETHING")
})

it.each([
  ['"a": { "dependsOn": ["b", "gone"] }', "3:27: web#a depends on web#gone"],
  ['"a": { "with": ["api#dev"] }', "3:17: web#a runs with api#dev"],
  ['"a": { "dependsOn": ["b", "a"] }', "3:27: web#a depends on itself"],
  ['"a": { "dependsOn": ["b", "c"] }, "c": { "dependsOn": ["a"] }', "3:27: These tasks depend on each other"],
  [
    '"a": { "dependsOn": ["dev"] }, "dev": { "persistent": true }',
    "3:22: web#a depends on web#dev, which is persistent",
  ],
])("points at the link in %s", async (tasks, message) => {
  const text = (more) => `{ ${more}\n"tasks": { "b": {},\n${tasks} } }`
  const inRoot = await load({ "turbo.json": text("") })
  expect(() => inRoot.graph(["web#a"])).toThrow(`turbo.json:${message}`)
  const inPackage = await load({
    "turbo.json": { tasks: { a: {} } },
    "packages/web/turbo.json": text('"extends": ["//"],'),
  })
  expect(() => inPackage.graph(["web#a"])).toThrow(`packages/web/turbo.json:${message}`)
})
