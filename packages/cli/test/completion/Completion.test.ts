import { spawnSync } from "node:child_process"
import * as fs from "node:fs"
import { expect, test } from "vitest"
import { bin } from "../support/Bin.js"
import { manifest, monorepo } from "../support/Monorepo.js"
import { project, withTasks } from "../support/Project.js"

const ODD = "odd $(touch hit) 'x'"

const workspace = () =>
  monorepo({ tasks: { build: {}, "test:unit": {}, [ODD]: {} } }, manifest("lib", { "test:unit": "true" }))

/** Runs a script in a real shell that has `gantry` on its path, and gives the lines that it prints. */
const inShell = (made: ReturnType<typeof project>, [shell, ...args]: Array<string>) => {
  made.write({ "bin/gantry": `#!/bin/sh\nexec "${process.execPath}" "${bin}" "$@"\n` })
  fs.chmodSync(made.path("bin/gantry"), 0o755)
  const env = { PATH: `${made.path("bin")}:${process.env["PATH"]}`, HOME: made.root }
  const { stdout, stderr } = spawnSync(shell!, args, { cwd: made.root, env, encoding: "utf8" })
  expect(stderr).toBe("")
  expect(made.has("hit")).toBe(false)
  return stdout.split("\n").filter(Boolean)
}

const bash = (made: ReturnType<typeof project>, line: string, tail = line.split(/[ :=']/).at(-1)!) => {
  const script = `eval "$(gantry completion bash)"; COMP_LINE=$1 COMP_POINT=\${#1}; _gantry gantry "$2"; printf '%s\\n' "\${COMPREPLY[@]}"`
  return inShell(made, ["bash", "--norc", "-c", script, "bash", line, tail])
}

const lacks = (shell: string) => spawnSync(shell, ["--version"]).status !== 0

test.each([
  ["gantry compl", ["completion"]],
  ["gantry cache st", ["status"]],
  ["gantry run test:", ["unit"]],
  ["gantry build lib#", ["lib#build", "lib#test:unit"]],
  ["gantry build --filt", ["--filter"]],
  ["gantry build -F ", ["app", "lib"]],
  ["gantry build --filter=...l", ["...lib"]],
  ["gantry ls --output j", ["json"]],
  ["gantry od", ["odd\\ \\$\\(touch\\ hit\\)\\ \\'x\\'"]],
  ["gantry 'od", ["odd $(touch hit) '\\''x'\\''"]],
  ["gantry build -- b", []],
])("bash completes %s", (line, replies) => expect(bash(workspace(), line)).toEqual(replies))

test("a pipeline gives its modes, and what its config prints is no candidate", () => {
  const made = withTasks([`{ name: (console.log("noise"), "api"), commands: { dev: "true" } }`])
  expect(bash(made, "gantry run ")).toEqual(["dev"])
  expect(bash(made, "gantry api")).toEqual(["api#dev"])
})

test.each([{}, { "gantry.config.mjs": "throw 1" }, { "package.json": "{" }])(
  "a missing or broken project leaves the subcommands: %j",
  (files) => expect(bash(project(files), "gantry ru")).toEqual(["run"]),
)

test.skipIf(lacks("fish"))("fish completes names as text", () => {
  const script = "gantry completion fish | source; complete -C 'gantry od'; complete -C 'gantry build --filter=l'"
  expect(inShell(workspace(), ["fish", "--no-config", "-c", script])).toEqual([ODD, "--filter=lib"])
})

test.skipIf(lacks("zsh"))("zsh completes names as text", () => {
  const script = `compdef() { :; }; compadd() { print -rl -- "\${(@P)2}"; }; eval "$(gantry completion zsh)"
    words=(gantry run od) CURRENT=3 PREFIX=od; _gantry`
  expect(inShell(workspace(), ["zsh", "-f", "-c", script])).toEqual([ODD])
})
