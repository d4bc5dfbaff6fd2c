import { execFileSync } from "node:child_process"
import * as fs from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { expect, onTestFinished, test } from "vitest"
import { install } from "../../src/audit/Preload.js"

const TOOL = `exports.itself = () => process.env.OF_TOOL; exports.read = (env) => env.HANDED`

/** Runs the code, and gives what it printed and what was noted. */
const noted = (code: string) => {
  const folder = fs.mkdtempSync(join(tmpdir(), "gantry preload "))
  onTestFinished(() => fs.rmSync(folder, { recursive: true }))
  fs.mkdirSync(join(folder, "node_modules"))
  fs.writeFileSync(join(folder, "node_modules/tool.js"), TOOL)
  fs.writeFileSync(join(folder, "main.mjs"), code)
  const { env, accesses, file } = install(folder, "", { SET: "a secret", OTHER: "1" })
  const printed = execFileSync(process.execPath, ["main.mjs"], { cwd: folder, env, encoding: "utf8" })
  expect(fs.readFileSync(`${file}.log`, "utf8")).not.toContain("a secret")
  return {
    printed,
    names: accesses().map((access) => (access._tag === "Variable" ? `${access.name} ${access.set}` : access)),
  }
}

test("notes each way in which a file reads a variable, also through a library", () => {
  expect(
    noted(`import { env } from "node:process"
      import tool from "./node_modules/tool.js"
      const { UNSET } = process.env
      console.log(process.env.SET, env.IMPORTED, "ASKED" in process.env, tool.read(process.env), tool.itself())`),
  ).toEqual({
    printed: "a secret undefined false undefined undefined\n",
    names: ["UNSET false", "SET true", "IMPORTED false", "ASKED false", "HANDED false"],
  })
})

test("notes no copy of all variables and none that the process has set, and changes neither", () => {
  expect(
    noted(`import { execFileSync } from "node:child_process"
      process.env.OWN = 1
      delete process.env.OTHER
      const copies = [{ ...process.env }, structuredClone(process.env), JSON.parse(JSON.stringify(process.env))]
      const child = execFileSync(process.execPath, ["-p", "Object.keys(process.env).includes('OWN')"], { env: process.env })
      console.log(copies.map(({ OWN, OTHER }) => OWN + OTHER).join(), typeof process.env.OWN, String(child).trim())`),
  ).toEqual({ printed: "1undefined,1undefined,1undefined string true\n", names: [] })
})

test("lets code wrap process.env, replace it and put it back", () => {
  expect(
    noted(`const first = process.env
      process.env = new Proxy(first, { get: (env, name) => env[name] })
      const wrapped = process.env.SET
      process.env = { OTHER: "2" }
      const replaced = process.env.OTHER
      process.env = first
      console.log(wrapped, replaced, process.env.LATER)`),
  ).toEqual({ printed: "a secret 2 undefined\n", names: ["SET true", "LATER false"] })
})
