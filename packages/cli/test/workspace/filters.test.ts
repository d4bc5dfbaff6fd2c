import { describe, expect, it } from "vitest"
import {
  EVERY,
  expectSelected,
  expectSelectedFrom,
  json,
  manifest,
  rootManifest,
  selected,
  shop,
  uses,
} from "../support/Selection.js"
import { expectSamePlan } from "../support/Turbo.js"

const filters = (line: string) =>
  line
    .split(" ")
    .filter(Boolean)
    .map((filter) => `--filter=${filter}`)

describe("filters select what Turborepo selects", () => {
  it.each([
    ["web @s/*", "@s/ui web"],
    ["*e", "core theme"],
    ["none*", ""],
    ["ui", "refused"],
    ["we?", "refused"],
    ["web...", "@s/ui core web"],
    ["web^...", "@s/ui core"],
    ["...^core", "@s/ui docs web"],
    ["...theme...", "core docs theme"],
    ["...^theme...", "core docs theme"],
    ["{./libs/*}^...", "core"],
    ["./libs/*", "@s/ui core theme"],
    ["./libs/ui/**", "@s/ui kit"],
    ["./libs", ""],
    ["./apps/web/", "web"],
    ["./apps/web...", "@s/ui core web"],
    ["./apps/{web,docs}", "docs web"],
    ["*o*{libs/*}", "core"],
    ["./gone/*", "refused"],
    ["!web !./libs/**", "docs"],
    ["web... !@s/ui", "core web"],
    ["!...core", "kit theme"],
  ])("%s", (line, names) => expectSelected(names, filters(line), shop().root))

  it.each(["build", "test", "web#build", "web#build build", "web#test build --filter=docs"])(
    "lists the packages of `%s`",
    async (line) => {
      const { root } = shop({ "turbo.json": json({ tasks: { build: {}, test: {}, "//#test": {} } }) })
      await expectSamePlan(line.split(" "), root)
    },
  )

  it("counts the root, and what it depends on as a dependency of all", async () => {
    const { root } = shop({
      "package.json": rootManifest({ scripts: { build: "echo" }, ...uses("theme") }),
      "turbo.json": json({ tasks: { build: {}, "//#build": {} } }),
    })
    await expectSelected("//", filters("."), root)
    await expectSelected(`// ${EVERY}`, filters("...theme"), root)
    await expectSelected("kit theme", filters("kit..."), root)
    await expectSelected("// docs web", filters("!./libs/**"), root)
  })

  it.each([
    ["apps/web/src", "", "web"],
    ["libs/ui/kit", "", "kit"],
    ["libs", "", "@s/ui core kit theme"],
    ["apps/web", "docs", "docs"],
    ["apps/web", "../docs", ""],
    ["apps/web", "{.}...", "@s/ui core web"],
    ["apps/web/src", "{.}", "web"],
    ["apps", "./*", "docs web"],
    ["apps", "!web", "@s/ui core docs kit theme"],
  ])("from %s with '%s'", (cwd, line, names) => expectSelectedFrom(names, filters(line), shop().root, cwd))

  it("selects by the tags of tasks and packages", async () => {
    const { root } = shop({
      "turbo.json": json({ tasks: { build: { dependsOn: ["^build"] }, "kit#build": { tags: ["ci...", "slow"] } } }),
      "libs/theme/turbo.json": json({ extends: ["//"], tags: ["look"] }),
    })
    await expectSelected("kit", filters('tag:"ci..."'), root)
    await expectSelected("core docs theme", filters("...tag:look"), root)
    await expectSelected("@s/ui core docs theme web", filters("!tag:slow"), root)
    await expectSelected("core theme", filters("tag:look core"), root)
    await expectSelected("", filters("tag:look{./apps/*}"), root)
  })

  it("follows edges between tasks under filterUsingTasks", async () => {
    const { root } = shop({
      "turbo.json": json({
        futureFlags: { filterUsingTasks: true },
        tasks: { build: {}, "web#build": { dependsOn: ["kit#build"] } },
      }),
    })
    await expectSelected("kit web", filters("...kit"), root)
    await expectSelected("docs", filters("docs..."), root)
  })
})

describe("filters", () => {
  it("suggest the name that was meant", async () => {
    expect((await selected(filters("ui"), shop().root)).stderr).toContain('Did you mean "@s/ui"?')
  })

  it("guess a unique scope and pass over unknown names in a version 1 config", async () => {
    const { root } = shop({
      "turbo.json": json({ pipeline: { build: {} } }),
      "libs/a/package.json": manifest("@a/twin"),
      "libs/b/package.json": manifest("@b/twin"),
    })
    expect((await selected(filters("ui twin unknown ./gone"), root)).names).toBe("@s/ui")
  })
})
