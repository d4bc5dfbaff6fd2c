import { globalFlags } from "@gantry/cli/flags/GlobalFlags.js"
import { runFlags } from "@gantry/cli/flags/RunFlags.js"
import { readFileSync } from "node:fs"
import { join } from "node:path"
import { expect, test } from "vitest"
import { repository } from "../support/Bin.js"
import { config, project, withTasks } from "../support/Project.js"

const GROUPED = config(`
const lib = task({ name: "lib", commands: { build: "true", test: "true" } })
const web = pipeline([task({ name: "app", commands: { dev: "true" }, dependencies: [lib.command("build")] })])
console.log("noise")
export default pipeline([web.toTask({ name: "web" })])`)

test("--version and --help need no project, and the help and the manual have every flag", async () => {
  const { run } = project()
  const { version } = JSON.parse(readFileSync(join(repository, "package.json"), "utf8"))
  expect(await run(["--version"])).toEqual({ code: 0, stdout: `${version}\n`, stderr: "" })
  const help = await run(["-h"])
  expect(help).toMatchObject({ code: 0, stdout: expect.stringContaining("Examples:") })
  for (const { name } of [...Object.values(runFlags), ...Object.values(globalFlags)]) {
    expect(help.stdout).toContain(`--${name}`)
    expect(readFileSync(join(repository, "docs/reference/cli.md"), "utf8")).toContain(`\`--${name}`)
  }
  expect((await run(["ls", "--help"])).stdout).toContain("--output pretty|json")
})

test("ls lists tasks and modes, as text and as JSON", async () => {
  const { run } = project({ "gantry.config.ts": GROUPED })
  expect((await run(["ls"])).stdout).toMatch(/^web:app +dev +lib#build$/m)
  expect(JSON.parse((await run(["ls", "--output=json"])).stdout)).toEqual({
    modes: ["dev", "build", "test"],
    tasks: [
      { name: "web", label: "web", modes: ["dev"], dependencies: [], members: ["web:app"] },
      { name: "app", label: "web:app", modes: ["dev"], dependencies: ["lib#build"] },
      { name: "lib", label: "lib", modes: ["build", "test"], dependencies: [] },
    ],
  })
})

test("a bare gantry lists what can be run and exits with 1", async () => {
  const { code, stdout, stderr } = await withTasks([`{ name: "app", commands: { check: "true" } }`]).run([])
  expect([code, stdout, stderr]).toEqual([
    1,
    expect.stringMatching(/^app +check$/m),
    expect.stringContaining("gantry check"),
  ])
})

test.each([
  ["biuld", 'No task has the mode "biuld". Did you mean "build"?'],
  ["app", '"app" is a task, not a mode. Name one of its modes too, as in "app#build".'],
  ["apq#build", 'There is no task "apq". Did you mean "app"?'],
  ["app#buil", 'The task "app" has no mode "buil". Did you mean "build"?'],
  ["build -F apq", 'There is no task "apq". Did you mean "app"?'],
  ["build --forse", "Did you mean --force?"],
  ["build -- --watch", 'take no arguments after "--"'],
  ["build --dry --events", "A dry run has no events"],
  ["build --config nope.ts", "nope.ts does not exist"],
  ["build --cwd nope", "nope is not a folder"],
])("%s is one line of error, and runs nothing", async (line, message) => {
  const { run, has } = withTasks([`{ name: "app", commands: { build: "touch ran" } }`])
  const { code, stdout, stderr } = await run(line.split(" "))
  expect(stderr).toContain(message)
  expect([code, stdout, stderr.split("\n").length, has("ran")]).toEqual([1, "", 2, false])
})

test("says so when the working directory has been removed", async () => {
  const { stderr } = await project().run(["build"], { shell: `mkdir gone; cd gone; rmdir ../gone; "$@"` })
  expect(stderr).toBe("gantry: The working directory no longer exists. Change to one that does.\n")
})

test("says how to start where there is no config, and refuses to choose between two", async () => {
  const { run, write } = project()
  expect(await run(["build"])).toMatchObject({ code: 1, stderr: expect.stringContaining("There is no gantry.config") })
  write({ "gantry.config.ts": "", "gantry.config.js": "" })
  expect((await run(["build"])).stderr).toContain("holds gantry.config.ts and gantry.config.js")
})
