import { helpText } from "@gantry/cli/commands/Help.js"
import { subcommands } from "@gantry/cli/commands/Registry.js"
import { expect, test } from "vitest"
import { json, monorepo } from "../support/Monorepo.js"
import { project } from "../support/Project.js"

const helpOf = (name: string) =>
  helpText(
    subcommands,
    subcommands.find((entry) => entry.name === name),
  )

test("every help fits 80 columns", async () => {
  for (const entry of [undefined, ...subcommands]) {
    const lines = (await helpText(subcommands, entry)).split("\n")
    expect(lines.filter((line) => line.length > 80)).toEqual([])
  }
})

test("the common flags come first, and a subcommand lists only its own", async () => {
  const program = await helpText(subcommands)
  expect(program.slice(program.indexOf("Subcommands:")).match(/^ {2}-.*/m)[0]).toContain("--filter")
  expect(program).toMatch(/Common flags:[^]*Remote cache:[^]*--cwd/)
  expect(await helpOf("run")).not.toContain("Subcommands:")
  expect((await helpOf("why")).match(/(?<=^ {2}(-\w, )?)--[\w-]+/gm).join(" ")).toBe(
    "--output --tree --filter --cache-dir --affected",
  )
  expect(await helpOf("watch")).not.toContain("--dry-run")
  expect(await helpOf("cache")).toMatch(/Flags of serve:\n {2}--port/)
})

test("help and version answer without a project and beside a broken config, and yield to a task", async () => {
  const broken = monorepo(undefined, { "turbo.json": "{" })
  for (const { run } of [project(), broken]) {
    expect(await run(["help", "watch"])).toMatchObject({ code: 0, stdout: await helpOf("watch") })
    expect((await run(["version"])).stdout).toMatch(/^\d+\.\d+\.\d+\n$/)
  }
  expect((await broken.run(["help", "wacth"])).stderr).toContain('Did you mean "watch"?')
  const own = monorepo(
    { tasks: { version: {} } },
    { "packages/lib/package.json": json({ name: "lib", scripts: { version: "echo mine" } }) },
  )
  expect((await own.run(["version"])).stdout).toContain("lib:version: mine")
})
