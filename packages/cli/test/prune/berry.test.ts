import { expect, it } from "vitest"
import { locked } from "../support/Locked.js"

const entry = (heading: string, resolution: string) =>
  `\n"${heading}":\n  version: 7.9.0\n  resolution: "${resolution}"\n`
const PATCHED = "typescript@patch:typescript@npm%3A"

it.each([
  ["g", true],
  ["a", false],
])("keeps Yarn's own patches and added dependencies only with their package: %s", async (name, kept) => {
  const p = locked("berry")
  const g = '  resolution: "g@workspace:packages/g"\n'
  p.write({
    ".yarnrc.yml": `${p.read(".yarnrc.yml")}packageExtensions:\n  typescript@*:\n    dependencies:\n      more: ^7\n`,
    "yarn.lock": [
      p.text.replace(g, `${g}  dependencies:\n    "@babel/parser": "npm:^7"\n    typescript: "npm:^7"\n`),
      entry("@babel/parser@npm:^7", "@babel/parser@npm:7.9.0"),
      entry("@babel/types@npm:^7.8.3", "@babel/types@npm:7.9.0"),
      entry("more@npm:^7", "more@npm:7.9.0"),
      entry("typescript@npm:^7", "typescript@npm:7.9.0"),
      entry(`${PATCHED}^7#optional!builtin<compat/typescript>`, `${PATCHED}7.9.0#optional!builtin<compat/typescript>`),
    ].join(""),
  })
  expect(await p.run(["prune", name])).toMatchObject({ code: 0, stderr: "" })
  expect(p.read("out/yarn.lock").split("version: 7.9.0").length - 1).toBe(kept ? 5 : 0)
})

it("keeps an entry that nothing explains, and says so", async () => {
  const p = locked("berry")
  p.write({ "yarn.lock": p.text + entry("stray@npm:^7", "stray@npm:7.9.0") })
  expect((await p.run(["prune", "a"])).stderr).toContain("what needs stray@npm:^7")
  expect(p.read("out/yarn.lock")).toContain("stray@npm:7.9.0")
})
