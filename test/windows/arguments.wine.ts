import * as fs from "node:fs"
import { expect, it } from "vitest"
import { seeded } from "../../packages/node/test/cache/project.js"
import { script, workspace } from "./Wine.js"

const PRINT = 'require("fs").appendFileSync("got", JSON.stringify(process.argv.slice(2)) + "\\n")'
const SHIM = '@ECHO off\r\nnode "%~dp0\\..\\..\\print.js" %*\r\n'

const PIECES = [...'""\\\\  &|<>^()!;,=*?\'`$~:@\té中😀a', "&echo x>ran", "!PATH!", '\\"']
const WITH_PERCENT = [...PIECES, "%", "%PATH%", "%PATH:a=b%", "%1"]

const lists = (seed: number, pieces: Array<string>) => {
  const { below, pick } = seeded(seed)
  const word = () => Array.from({ length: below(7) }, () => pick(pieces)).join("")
  return Array.from({ length: 4 }, () => Array.from({ length: 40 }, word))
}

const received = (text: string) =>
  text
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line))

it.each([
  ["a program", ["node", "print.js"], false, [...WITH_PERCENT, "\n", "\r"]],
  ["a program in the shell", ["node", "print.js"], true, WITH_PERCENT],
  // Unlike the cmd.exe of Windows, Wine's expands the variables in a batch file's arguments once more.
  ["a .cmd shim", ["tool"], false, PIECES],
  ["a .cmd shim in the shell", ["tool"], true, PIECES],
])("any text reaches %s as it is", async (name, command, shell, pieces) => {
  const all = lists(name.length, pieces)
  const made = script(
    `for (const args of ${JSON.stringify(all)}) {
      const run = [...${JSON.stringify(command)}, ...args]
      const { error } = await pipeline([task({ name: "a", commands: { dev: { run, shell: ${shell} } } })]).run()
      if (error) throw error
    }`,
    { "print.js": PRINT, "node_modules/.bin/tool.cmd": SHIM, "node_modules/.bin/tool": "#!/bin/sh\nexit 1" },
  )
  await made.run().passes()
  expect(received(made.read("got"))).toEqual(all)
  expect(fs.existsSync(made.at("ran"))).toBe(false)
})

it("runs the shell's own commands, and names a missing program and a line break that cannot pass", async () => {
  const made = script(
    `for (const run of ["echo hello", "absent now", ["tool", "a\\nb"], "./node_modules/.bin/tool.cmd by-path"]) {
      const { error } = await pipeline([task({ name: "a", commands: { dev: { run } } })]).run()
      if (error) console.log(error.message)
    }`,
    { "print.js": PRINT, "node_modules/.bin/tool.cmd": SHIM },
  )
  const output = await made.run().passes()
  expect(output).toMatch(/^hello$/m)
  expect(output).toContain('Check that "absent" is installed')
  expect(output).toContain('cannot pass on the line break in "a\\nb"')
  expect(received(made.read("got"))).toEqual([["by-path"]])
})

const ARGS = ['{"k":"a&echo x>ran"}', '{"a": 1}', "two words", "", "C:\\a folder\\"]
const PNPM = {
  "package.json": JSON.stringify({ name: "root", packageManager: "pnpm@10.0.0" }),
  "pnpm-workspace.yaml": "packages: [packages/*]",
  "pnpm-lock.yaml": "lockfileVersion: '9.0'\nimporters:\n  .: {}\n  packages/a: {}\n",
}
const THROUGH_MANAGER = { "gantry.json": JSON.stringify({ scriptRunner: "package-manager" }) }

it.each([
  ["npm", {}],
  ["npm, which starts the script", THROUGH_MANAGER],
  ["pnpm", PNPM],
])("a workspace's script gets its arguments under %s", async (_, files) => {
  const made = workspace({ ...files, "packages/a/build.js": PRINT })
  await made.gantry("run", "build", "--", ...ARGS).passes()
  expect(received(made.read("packages/a/got"))).toEqual([ARGS])
})

it("refuses an argument that pnpm would hand to the shell", async () => {
  const made = workspace({ ...PNPM, ...THROUGH_MANAGER, "packages/a/build.js": PRINT })
  const { code, output } = await made.gantry("run", "build", "--", ARGS[0]).ended
  expect([code, output]).toEqual([1, expect.stringContaining("pnpm on Windows cannot pass the argument")])
})

it("takes names of variables in any letter case for one", async () => {
  const made = script(
    `const dev = { run: "node show.js", envFile: ".env", env: { third: "command", gone: undefined, path: "C:\\\\mine" } }
    await pipeline([task({ name: "a", env: { Third: "task", second: "task" }, commands: { dev } })]).run()`,
    {
      ".env": "first=file\nSECOND=file",
      "show.js":
        "const { FIRST, SECOND, THIRD, GONE, PATH } = process.env; console.log(FIRST, SECOND, THIRD, GONE, PATH)",
    },
    { FIRST: "host", THIRD: "host", GONE: "host" },
  )
  expect(await made.run().passes()).toMatch(/^file task command undefined .*\.bin;C:\\mine;.*nodejs/)
})

it("matches a workspace's variables, and reads its settings, in any letter case", async () => {
  const files = {
    "turbo.json": JSON.stringify({ tasks: { build: { env: ["API_*"] } } }),
    "packages/a/build.js": 'console.log("sees", process.env.API_URL, process.env.OTHER)',
  }
  const env = { Api_Url: "one", other: "hidden" }
  const made = workspace(files, env)
  expect(await made.gantry("run", "build").passes()).toContain("sees one undefined")
  env.Api_Url = "two"
  expect(await made.gantry("run", "build").passes()).toContain("sees two undefined")
  Object.assign(env, { turbo_force: "true" })
  expect(await made.gantry("run", "build").passes()).toContain("force")
})
