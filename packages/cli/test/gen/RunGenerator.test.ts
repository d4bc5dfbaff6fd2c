import * as fs from "node:fs"
import { join } from "node:path"
import { expect, test } from "vitest"
import { repository } from "../support/Bin.js"
import { monorepo } from "../support/Monorepo.js"
import { withTasks } from "../support/Project.js"

const generators = {
  "turbo/generators/config.ts": `import { PlopTypes } from "@turbo/gen"
import { template } from "./paths"
export default function (plop: PlopTypes.NodePlopAPI): void {
  plop.setGenerator("note", {
    prompts: [
      { type: "input", name: "title", validate: (text: string) => text.length > 1 || "Too short" },
      { type: "confirm", name: "draft", default: true },
      { type: "input", name: "never", when: () => false },
    ],
    actions: [{ type: "add", path: "{{dashCase title}}.md", templateFile: template }, () => "finished"],
  })
  plop.setGenerator("fail", { actions: [function explode() { throw new Error("No luck") }] })
}`,
  "turbo/generators/paths.ts": `export const template: string = "note.hbs"`,
  "turbo/generators/note.hbs": "{{title}} {{draft}} {{turbo.paths.root}} {{turbo.paths.cwd}} {{turbo.configs.length}}",
  "packages/lib/turbo/generators/config.js": `module.exports = (plop) => plop.setGenerator("fail", {
    prompts: [], actions: [{ type: "add", path: "where", template: "{{turbo.paths.workspace}}" }] })`,
}

test("--args answers the prompts, templates see the paths, and a second run overwrites nothing", async () => {
  const made = monorepo(undefined, generators)
  const first = await made.run(["gen", "note", "--args", "My Note", "no"], { cwd: "packages/app" })
  expect(first).toEqual({ code: 0, stdout: "add my-note.md\nfunction finished\n", stderr: "" })
  const second = await made.run(["generate", "run", "note", "--args", "My Note"])
  expect(second.code).toBe(1)
  expect(second.stderr).toMatch(/action 1 \(add .*\): File already exists.*1 later action did not run/s)
  expect(made.read("my-note.md")).toBe(`My Note false ${made.root} ${made.path("packages/app")} 1`)
})

test.each([["lib#fail"], ["fail --config packages/lib/turbo/generators/config.js"]])(
  "a package's generator writes in its package: %s",
  async (line) => {
    const made = monorepo(undefined, generators)
    const { code, stderr } = await made.run(["gen", ...line.split(" "), "--root", made.root], { cwd: ".." })
    expect(code, stderr).toBe(0)
    expect(made.read("packages/lib/where")).toBe(made.path("packages/lib"))
  },
)

test.each([
  ["fail", "Name one of: //#fail, lib#fail."],
  ["nota", 'There is no generator "nota"'],
  ["note", 'no terminal to ask for "title"'],
  ["note --args x", "Too short"],
  ["note --args -- -", "Too short"],
  ["note --args ok maybe", 'did not recognize "maybe"'],
  ["note --args a b c d", "takes 3 answers"],
  ["//#fail", "action 1 (function explode): No luck"],
])("gen %s fails and says why", async (line, message) => {
  const { code, stderr } = await monorepo(undefined, generators).run(["gen", ...line.split(" ")])
  expect([code, stderr]).toEqual([1, expect.stringContaining(message)])
})

test("a pipeline's mode named generate keeps its name", async () => {
  const made = withTasks([`{ name: "a", commands: { generate: "echo generated" } }`])
  expect((await made.run(["generate", "--config", "gantry.config.mjs"])).stdout).toContain("generated")
})

test("node-plop stays out of the bin", () => {
  const holds = (file: string) => fs.readFileSync(join(repository, "dist", file), "utf8").includes("You can not bypass")
  expect([holds("gen/plop.js"), holds("cli.bundle.cjs")]).toEqual([true, false])
})
