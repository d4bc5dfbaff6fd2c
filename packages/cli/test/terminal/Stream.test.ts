import { expect, test, vi } from "vitest"
import { execFileSync } from "node:child_process"
import { manifest, monorepo } from "../support/Monorepo.js"
import { withTasks } from "../support/Project.js"
import { inWindow } from "../support/Window.js"

/** A workspace in which `lib` has the task `go`, and with `other` also `app`. */
const workspace = (definition: object, script: string, other?: string) =>
  monorepo(
    { tasks: { go: definition } },
    {
      ...manifest("lib", { go: "sh go.sh" }),
      ...manifest("app", other ? { go: other } : {}),
      "packages/lib/go.sh": script,
    },
  )
const stateOf = (pid: string) => {
  try {
    return execFileSync("ps", ["-o", "stat=", "-p", pid.trim()], { encoding: "utf8" }).trim()[0]
  } catch {
    return "Z"
  }
}

test("a task writes to a terminal and keeps its colours, and its log replays into a pipe without them", async () => {
  const made = workspace(
    {},
    String.raw`test -t 1 && test -t 2 && printf "1%%\r\033[K\033[31mred\033[0m $FORCE_COLOR.\n"`,
    "true",
  )
  const window = inWindow(made.root, ["go"])
  expect(await window.ended()).toMatchObject({ code: 0, screen: expect.stringContaining("\nlib:go: red .\n") })
  expect(window.raw()).toContain("\x1b[31mred")
  expect((await made.run(["go"])).stdout).toContain("lib:go: cache hit\nlib:go: red .\n")
})

test("standard error that is redirected stays apart", async () => {
  const made = workspace({}, "echo out; echo err >&2")
  const { screen } = await inWindow(made.root, ["go"], { shell: `run "$@" 2> errors` }).ended()
  expect([screen.match(/(?<=go: )(out|err)$/gm), made.read("errors")]).toEqual([
    ["out"],
    expect.stringContaining("lib:go: err\n"),
  ])
})

test("a question shows before it is answered, below what other tasks write, and a password is not echoed", async () => {
  const script = `printf "Name? "; touch asked; read name; stty -echo; printf "Password: " > /dev/tty; read word < /dev/tty; echo "$name $word" > answers`
  const made = workspace({ cache: false }, script, "until [ -e ../lib/asked ]; do sleep 0.02; done; echo noise")
  made.write({ "packages/lib/turbo.json": `{ "extends": ["//"], "tasks": { "go": { "interactive": true } } }` })
  const window = inWindow(made.root, ["go"], { cols: 80, rows: 24 })
  await window.shows(/app:go: done.*\nlib:go: Name\?$/)
  window.press("Ada\r")
  await window.shows(/lib:go: Name\? Ada\nlib:go: Password:$/)
  window.press("secret\r")
  expect(await window.ended()).toMatchObject({ code: 0, restored: true, screen: expect.not.stringContaining("secret") })
  expect(made.read("packages/lib/answers")).toBe("Ada secret\n")
})

test("a menu is redrawn in place", async () => {
  const script = String.raw`stty -icanon -echo; printf "Pick\n> a\n  b"; head -c 1 > /dev/null; printf "\033[1A\r\033[J  a\n> b"; cat`
  const window = inWindow(workspace({ cache: false }, script).root, ["go"])
  await window.shows(/lib:go: +b$/)
  window.press("j")
  expect(await window.shows("> b")).toMatch(/go\.sh\nlib:go: Pick\nlib:go: {3}a\nlib:go: > b$/)
})

test("a task with the keys may take the whole screen", async () => {
  const script = String.raw`printf "\033[?1049h\033[HEditor"; read _; printf "\033[?1049lsaved\n"`
  const window = inWindow(workspace({ cache: false }, script).root, ["go"])
  await window.shows(/^Editor$/)
  window.press("\r")
  expect(await window.ended()).toMatchObject({ restored: true, screen: expect.stringContaining("lib:go: saved") })
})

test("a task that asks without the keyboard is named, and one that asks for the cursor's place is answered", async () => {
  const query = String.raw`stty -icanon -echo < /dev/tty; printf '\033[6n'; head -c 6 < /dev/tty > /dev/null`
  const made = workspace({}, `printf "Password: " > /dev/tty; read word < /dev/tty`, query)
  const window = inWindow(made.root, ["go"], { cols: 200 })
  await window.shows(/lib:go seems to wait for an answer.*"interactive": true.*--ui=tui/)
  await window.shows("app:go: done")
})

test("a lone service gets the keys, and Ctrl-C stops it", async () => {
  const made = workspace({ cache: false, persistent: true }, `echo up; while read key; do echo "got $key"; done`)
  const window = inWindow(made.root, ["go"], { shell: `trap : INT; run "$@"` })
  await window.shows("lib:go: up")
  window.press("h\r")
  await window.shows("lib:go: got h")
  window.press("\x03")
  expect(await window.ended()).toMatchObject({ code: 130, restored: true })
})

test("in a workspace, the only process reads the runner's input, and the input of others is closed only under CI", async () => {
  const made = workspace({ cache: false }, "cat")
  expect((await made.run(["go"], { shell: `echo piped | "$@"` })).stdout).toContain("lib:go: piped\n")
  const probe = `if [ -c /dev/stdin ]; then echo input closed; else echo input open; fi`
  const two = workspace({ cache: false }, probe, "true")
  expect((await two.run(["go"])).stdout).toContain("input open")
  expect((await two.run(["go"], { env: { CI: "1" } })).stdout).toContain("input closed")
})

test("a readyWhen predicate need not know of colours", async () => {
  const made = withTasks(
    [`{ name: "web", commands: { dev: { run: "sh web.sh", readyWhen: (text) => text.includes("Local: up") } } }`],
    { "web.sh": String.raw`printf "\033[1mLocal\033[22m: up\n"; cat` },
  )
  await inWindow(made.root, ["dev"]).shows("ready in")
})

const SUSPENDABLE = `echo $$ > pid; echo up; until [ -e end ]; do sleep 0.02; done`

test.each([
  ["a task that has the keys", undefined, ""],
  ["several tasks", "true", ""],
  ["the UI", undefined, "--ui=tui"],
  ["a piped run", undefined, "| cat"],
])("Ctrl-Z suspends %s, and fg resumes", async (_, other, rest) => {
  const made = workspace({ cache: false }, SUSPENDABLE, other)
  const window = inWindow(made.root, ["go"], {
    shell: `set -m; "$@" ${rest}; echo "shell $(stty -a | grep -o -e '-*icanon')"; read _; fg`,
  })
  await window.shows(/[ │]up$/m)
  window.press("\x1a")
  await window.shows("shell icanon")
  expect(window.emulator.buffer.active.type).toBe("normal")
  await vi.waitUntil(
    () => stateOf(made.read("packages/lib/pid")) !== "S" && stateOf(made.read("packages/lib/pid")) !== "R",
    20_000,
  )
  made.write({ "packages/lib/end": "" })
  expect(stateOf(made.read("packages/lib/pid"))).toMatch(/[TD]/)
  window.press("\r")
  expect(await window.ended()).toMatchObject({ code: 0, restored: true })
})

test("a run that is killed while it is suspended leaves nothing behind", async () => {
  const made = workspace({ cache: false }, SUSPENDABLE)
  const window = inWindow(made.root, ["go"], { shell: `set -m; "$@"; kill -KILL %1; echo killed; read _` })
  await window.shows("lib:go: up")
  window.press("\x1a")
  await window.shows("killed")
  await vi.waitUntil(() => stateOf(made.read("packages/lib/pid")) === "Z", 20_000)
})

test("a run in the background leaves the terminal's input alone, and goes on", async () => {
  const made = workspace({ cache: false }, "echo fine")
  expect(await inWindow(made.root, ["go"], { shell: `set -m; "$@" & wait $!` }).ended()).toMatchObject({ code: 0 })
})
