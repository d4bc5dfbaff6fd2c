import { expect, test } from "vitest"
import { BUILD, json, manifest, monorepo, noting } from "../support/Monorepo.js"

test("a name that a run prints can be run, explained and cleaned", async () => {
  const p = monorepo({ tasks: { build: BUILD, "test:unit": {} } }, manifest("lib", { "test:unit": noting("unit") }))
  expect(await p.ran("lib:build")).toEqual(["lib"])
  expect(await p.ran("lib:test:unit")).toEqual(["unit"])
  expect((await p.run(["why", "lib:build"])).stdout).toBe("lib#build is a cache hit\n")
  expect((await p.run(["cache", "clean", "lib:build"])).stdout).toMatch(/^Removed 1 entry/)
})

test("a task that is called like a printed name wins", async () => {
  const p = monorepo({ tasks: { build: BUILD, "lib:build": {} } }, manifest("app", { "lib:build": noting("own") }))
  expect(await p.ran("lib:build")).toEqual(["own"])
})

test.each([
  ["wacth build", /no task "wacth".*\nDid you mean the subcommand "watch"\?\n$/],
  ["cahce prune --max-size=1GB", /Did you mean the subcommand "cache"\?/],
  ["lnit", /Did you mean "lint"\?[^\n]*\n$/],
  ["shop#build", /Did you mean "@s\/shop"\?/],
  ["shop:build", /Did you mean "@s\/shop:build"\?/],
  ["ls shop", /Did you mean "@s\/shop"\?/],
  ["shop", /as in "@s\/shop#build"/],
  ["app:biuld", /Did you mean "build"\?/],
])("%s leads somewhere", async (line, hint) => {
  const p = monorepo({ tasks: { build: BUILD, lint: {} } }, manifest("shop", {}, { name: "@s/shop" }))
  expect(await p.run(line.split(" "))).toMatchObject({ code: 1, stderr: expect.stringMatching(hint) })
})

test("names, paths and scripts stay text on a terminal and in GitHub Actions", async () => {
  const name = "::error::x\u001b]0;T\u0007\n::warning::y ##[error]z\u009b"
  const p = monorepo(undefined, {
    "packages/odd/package.json": json({ name, scripts: { build: `exit 1 # ${name}` } }),
    "packages/lib/package.json": json({ name: "lib", scripts: { build: "true" } }),
  })
  await p.ran("lib#build")
  p.write({ [`packages/lib/${name}`]: "" })
  const lines = [
    "build --continue",
    "build --continue --log-order=stream",
    "build --dry",
    "ls",
    `ls\t${name}`,
    "why build",
    `${name}#nope\t`,
  ]
  for (const line of lines) {
    const args = line.split(line.includes("\t") ? "\t" : " ").filter(Boolean)
    const { stdout, stderr } = await p.run(args, { env: { GITHUB_ACTIONS: "true" } })
    const own = /^::(?:group::|endgroup::$|error::\\u003a:error::x)/
    expect(stdout + stderr).toContain("x\\u001b]0;T\\u0007")
    expect((stdout + stderr).split("\n").filter((text) => /\p{Cc}|##\[|^\s*::/u.test(text.replace(own, "")))).toEqual(
      [],
    )
  }
})
