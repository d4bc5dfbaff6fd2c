import * as fs from "node:fs"
import { expect, test } from "vitest"
import { json, monorepo } from "../support/Monorepo.js"

const twoGlobs = {
  "package.json": json({ name: "root", packageManager: "npm@10.8.2", workspaces: ["apps/*", "packages/*"] }),
}

test("an empty package goes where its type says, and the workspace then lists it", async () => {
  const made = monorepo(undefined, twoGlobs)
  expect((await made.run(["g", "workspace", "--name", "@acme/site", "--type", "app"])).code).toBe(0)
  expect((await made.run(["ls"])).stdout).toMatch(/@acme\/site +apps\/site/)
})

test("a copy holds what git sees, with modes and links, and only its name differs", async () => {
  const made = monorepo(undefined, {
    "packages/lib/package.json": '{\r\n\t"name": "lib",\r\n\t"main": "lib"\r\n}\r\n',
    "packages/lib/dist/out": "",
    "packages/lib/dist/tracked": "",
    "packages/lib/node_modules/x/index.js": "",
  })
  fs.chmodSync(made.path("packages/lib/src/a.txt"), 0o755)
  fs.symlinkSync("src", made.path("packages/lib/link"))
  made.commit()
  made.git("add", "-f", "packages/lib/dist/tracked")
  const { code, stderr } = await made.run(["gen", "workspace", "--copy", "lib", "--name", "two"])
  expect(code, stderr).toBe(0)
  expect(fs.readdirSync(made.path("packages/two")).sort()).toEqual(["dist", "link", "package.json", "src"])
  expect(fs.readdirSync(made.path("packages/two/dist"))).toEqual(["tracked"])
  expect(made.read("packages/two/package.json")).toBe(made.read("packages/lib/package.json").replace("lib", "two"))
  expect(fs.readlinkSync(made.path("packages/two/link"))).toBe("src")
  expect(fs.statSync(made.path("packages/two/src/a.txt")).mode & 0o100).toBe(0o100)
})

test.each([
  ["--type app", "Give it with --name"],
  ["--name new", "Give --type or --destination"],
  ["--name ../up", "cannot name a package"],
  ["--name lib", "packages/lib/package.json has the name"],
  ["--name new -d tools/new", "do not cover tools/new"],
  ["--name new -d ../new", "is not inside the workspace"],
  ["--name new -d packages/lib", "exists already"],
  ["--name new --copy lob", 'There is no package "lob"'],
  ["--name new --copy lib --empty", "either --empty or a --copy"],
  ["--name new --type app", "nothing was written"],
])("%s is refused, and nothing is written", async (line, message) => {
  const made = monorepo(undefined, { ...twoGlobs, apps: "a file" })
  const listed = () =>
    fs.readdirSync(made.root, { recursive: true }).filter((name) => !/^\.gantry($|\/)/.test(`${name}`))
  const before = listed()
  const { code, stderr } = await made.run(["gen", "workspace", ...line.split(" ")])
  expect([code, stderr]).toEqual([1, expect.stringContaining(message)])
  expect(listed()).toEqual(before)
})
