// From a workspace's third command on, the fork server starts the processes. They must not be able to tell.
import * as fs from "node:fs"
import { describe, expect, test } from "vitest"
import { alive, childrenOf, eventually, gone } from "../../../node/test/support/Liveness.js"
import { puppets } from "../../../node/test/support/Puppets.js"
import { json } from "../support/Monorepo.js"
import { project } from "../support/Project.js"
import { inWindow } from "../support/Window.js"

/** Each script runs after the one before it, and the first after two that do nothing. */
const chain = (...scripts) => {
  const all = ["true", "true", ...scripts]
  const names = all.map((_, at) => `s${at - 1}`)
  const tasks = names.map((name, at) => [name, { dependsOn: at === 0 ? [] : [names[at - 1]], cache: false }])
  return project({
    "package.json": json({
      name: "root",
      packageManager: "npm@10.8.2",
      scripts: Object.fromEntries(names.map((name, at) => [name, all[at]])),
    }),
    "package-lock.json": json({ lockfileVersion: 3, packages: { "": {} } }),
    "gantry.json": json({ tasks: Object.fromEntries(tasks) }),
  })
}

const commandOf = (pid) => fs.readFileSync(`/proc/${pid}/cmdline`, "utf8")
const forkServerOf = (pid) => childrenOf(pid).find((child) => commandOf(child).includes("fork-server.cjs"))

describe.runIf(process.platform === "linux")("the fork server", () => {
  const serving = async (...later) => {
    const stage = await puppets()
    const made = chain(stage.command("server"), ...later)
    const run = made.start([`s${1 + later.length}`, "--continue=always"])
    const server = await stage.next("server")
    await server.fork("browser", { detached: true })
    const browser = await stage.next("browser")
    return { made, run, server, browser, forkServer: forkServerOf(run.child.pid) }
  }

  test("gives a task the variables, folder, umask, signals and descriptors that Gantry itself would", async () => {
    const probe = `{ env | grep -v '^npm_lifecycle_event\\|_HASH=\\|^GANTRY_RUNNING\\|#s' | sort; pwd; umask; ls /proc/self/fd; grep '^Sig[BI]' /proc/self/status; } > "$npm_lifecycle_event.out"; tr '\\0' ' ' < /proc/$PPID/cmdline > "$npm_lifecycle_event.parent"`
    const made = chain(probe)
    const manifest = JSON.parse(made.read("package.json"))
    made.write({ "package.json": json({ ...manifest, scripts: { ...manifest.scripts, s0: probe } }) })
    const env = { NODE_OPTIONS: "--no-deprecation", ODD: "a\nb \u2028 ü" }
    expect((await made.run(["s1", "--env-mode=loose"], { env, shell: 'umask 027; "$@"' })).code).toBe(0)
    expect([made.read("s0.parent"), made.read("s1.parent")].map((line) => line.includes("fork-server"))).toEqual([
      false,
      true,
    ])
    expect(made.read("s1.out")).toBe(made.read("s0.out"))
    expect(made.read("s1.out")).toContain("0027")
  })

  test.each([
    ["exit 7", 7, "exit code 7"],
    ["kill -KILL $$", 137, "SIGKILL"],
  ])("reports the end of `%s`", async (script, code, said) => {
    const ended = await chain(script).run(["s1"])
    expect([ended.code, ended.stderr]).toEqual([code, expect.stringContaining(said)])
  })

  test("loses no output to a slow reader, and keeps the streams apart", async () => {
    const { stdout, stderr, code } = await chain("seq 400000; echo last >&2").run(["s1", "--log-prefix=none"], {
      shell: '"$@" | { sleep 0.5; cat; }',
    })
    const numbers = stdout.split("\n").filter((line) => /^\d+$/.test(line))
    expect([code, numbers.length, stderr]).toEqual([0, 400_000, "last\n"])
    expect(numbers.findIndex((line, at) => line !== String(at + 1))).toBe(-1)
  })

  test("ends a task whose streams are held by what it left behind, and stops that", async () => {
    const made = chain("sleep 600 & echo $! > left; echo said")
    expect(await made.run(["s1"])).toMatchObject({ code: 0, stdout: expect.stringContaining("s1: said") })
    expect(alive(Number(made.read("left")))).toBe(false)
  })

  test("is gone with the tasks when the run has been interrupted", async () => {
    const { run, server, browser, forkServer } = await serving()
    run.child.kill("SIGINT")
    expect((await run.ended).code).toBe(130)
    expect([forkServer, server.pid, browser.pid].map(alive)).toEqual([false, false, false])
  })

  test.each([
    ["Gantry", ({ run }) => [run.child.pid]],
    ["Gantry and the fork server", ({ run, forkServer }) => [forkServer, run.child.pid]],
  ])("leaves nothing running after a SIGKILL of %s", async (_, victims) => {
    const started = await serving()
    const { server, browser, forkServer } = started
    for (const stubborn of [server, browser]) await stubborn.trap("SIGTERM")
    const pids = victims(started)
    // Neither gets to react to the other's end.
    for (const signal of ["SIGSTOP", "SIGKILL"]) for (const pid of pids) process.kill(pid, signal)
    await gone(forkServer, server.pid, browser.pid)
  })

  test("takes its tasks with it when it is killed, and the run goes on without it", async () => {
    const { made, run, server, browser, forkServer } = await serving("touch after")
    process.kill(forkServer, "SIGKILL")
    const { code, stderr } = await run.ended
    expect([code, made.has("after"), alive(server.pid), alive(browser.pid)]).toEqual([137, true, false, false])
    expect(stderr).toContain("s1: failed")
  })

  test("outlasts a SIGTERM that goes to every process", async () => {
    const { run, server, forkServer } = await serving()
    process.kill(forkServer, "SIGTERM")
    await server.write("still heard\n")
    await run.printed("still heard")
    server.exit()
    expect((await run.ended).code).toBe(0)
  })

  test("gives a task its controlling terminal, and stops it on Ctrl-C", async () => {
    const made = chain(
      "test -t 1 && echo on a terminal > /dev/tty",
      "exit_soon() { echo cleaning up; exit 0; }; trap exit_soon TERM; echo $$ > pid; echo up; while :; do sleep 0.05; done",
    )
    const window = inWindow(made.root, ["s2"], { shell: 'trap : INT; run "$@"' })
    await window.shows(/s2: up$/m)
    const forkServer = forkServerOf(Number(made.read("window.pid")))
    await eventually(() => childrenOf(forkServer).length === 1)
    window.press("\x03")
    const { screen, code, restored } = await window.ended()
    expect([code, restored, alive(Number(made.read("pid"))), alive(forkServer)]).toEqual([130, true, false, false])
    expect(screen).toMatch(/s1: on a terminal[^]*s2: cleaning up/)
  })
})
