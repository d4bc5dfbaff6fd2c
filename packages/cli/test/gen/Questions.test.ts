import { expect, test } from "vitest"
import { monorepo } from "../support/Monorepo.js"
import { inWindow } from "../support/Window.js"

const config = `module.exports = (plop) => {
  plop.setGenerator("first", { prompts: [], actions: [] })
  plop.setGenerator("note", {
    prompts: [
      { type: "input", name: "title", message: "Title?", validate: (text) => text.length > 0 || "Too short" },
      { type: "confirm", name: "draft", message: "Draft?" },
    ],
    actions: [{ type: "add", path: "note.md", template: "{{title}} {{draft}}" }],
  })
}`

test("a terminal is asked for the generator and for its prompts, and again after a refused answer", async () => {
  const made = monorepo(undefined, { "turbo/generators/config.js": config })
  const { shows, press, ended } = inWindow(made.root, ["gen"])
  for (const [question, keys] of [
    ["Which generator runs?", "\x1b[B\r"],
    ["Title?", "\r"],
    ["Too short", "Hello\r"],
    ["Draft?", "n\r"],
  ]) {
    await shows(question)
    press(keys)
  }
  expect(await ended()).toMatchObject({ code: 0, restored: true })
  expect(made.read("note.md")).toBe("Hello false")
})

test("Ctrl-C at a question writes nothing and gives the terminal back", async () => {
  const made = monorepo(undefined, { "turbo/generators/config.js": config })
  const { shows, press, ended } = inWindow(made.root, ["gen", "note"])
  await shows("Title?")
  press("\x03")
  expect(await ended()).toMatchObject({ code: 130, restored: true })
  expect(made.has("note.md")).toBe(false)
})

test("a terminal is asked for a new package's name", async () => {
  const made = monorepo()
  const { shows, press, ended } = inWindow(made.root, ["gen", "workspace"])
  await shows("What is the package's name?")
  press("fresh\r")
  expect((await ended()).code).toBe(0)
  expect(JSON.parse(made.read("packages/fresh/package.json")).name).toBe("fresh")
})
