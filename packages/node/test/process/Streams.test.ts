import { describe, expect, it } from "vitest"
import { tempFolder } from "../support/Folder.js"
import { gone } from "../support/Liveness.js"
import { puppets } from "../support/Puppets.js"
import { startScript } from "../support/Script.js"

const script = (commands: Array<object>, env?: NodeJS.ProcessEnv) =>
  startScript(
    `const tasks = ${JSON.stringify(commands)}.map((dev, at) => task({ name: "t" + at, commands: { dev } }))
    process.exit((await pipeline(tasks).run()).ok ? 0 : 1)`,
    env,
  )

/** Not UTF-8, and without a period that could hide a lost block. */
const noise = (size: number) => Buffer.from(Uint32Array.from({ length: size / 4 }, (_, at) => at * 2654435761).buffer)

describe("output", () => {
  it.each([512 << 10, 6 << 20])("gives all of %i bytes to a slow pipe before process.exit", async (size) => {
    const stage = await puppets()
    const runner = script([{ run: stage.argv("loud") }])
    const { stdout } = runner.child
    stdout.pause()
    const loud = await stage.next("loud")
    const data = noise(size)
    const written = loud.write(data).then(() => loud.exit())
    if (size < 1 << 20) await gone(loud.pid)
    stdout.on("data", () => setTimeout(() => stdout.resume(), 1) && stdout.pause()).resume()
    await written
    expect((await runner.ended).code).toBe(0)
    expect(runner.bytes().equals(data)).toBe(true)
  })

  it.each([
    ["its line", () => "echo out | tee /dev/stderr > /dev/stdout"],
    ["a script", () => `sh ${tempFolder({ "log.sh": "echo out > /dev/fd/1; echo out >> /dev/stderr" })}/log.sh`],
  ])("can be opened by a command that names it in %s", async (_, line) => {
    const runner = script([{ run: line() }])
    expect(await runner.ended).toMatchObject({ code: 0, stderr: "out\n" })
    expect(runner.bytes().toString()).toBe("out\n")
  })

  it.runIf(process.platform === "linux")(
    "takes more than a pipe holds from a Node program that exits at once, though it names the other stream",
    async () => {
      const runner = script([
        { run: [process.execPath, "-e", "process.stdout.write('x'.repeat(100000)); process.exit()", "/dev/stderr"] },
      ])
      await runner.ended
      expect(runner.bytes()).toHaveLength(100_000)
    },
  )

  it("goes on when its reader has gone", async () => {
    const stage = await puppets()
    const runner = script([{ run: stage.argv("loud") }])
    runner.child.stdout.destroy()
    const loud = await stage.next("loud")
    await loud.write(noise(4 << 20))
    await loud.write("still heard", "stderr")
    loud.exit()
    expect(await runner.ended).toMatchObject({ code: 0, stderr: "still heard" })
  })
})

describe("standard input", () => {
  it.each([
    ["an unmarked command", {}, undefined, true],
    ["an unmarked command under CI", {}, "true", false],
    ["a service under CI", { persistent: true }, "true", true],
  ])("of %s", async (_, fields, CI, open) => {
    const stage = await puppets()
    const runner = script([{ run: stage.argv("child"), ...fields }, { run: "true" }], { CI })
    runner.child.stdin.end()
    expect(await (await stage.next("child")).stdinIsOpen()).toBe(open)
  })

  it("stays open for a lone service whose runner has none", async () => {
    const stage = await puppets()
    script([{ run: stage.argv("child"), persistent: true }]).child.stdin.end()
    expect(await (await stage.next("child")).stdinIsOpen()).toBe(true)
  })

  it("is the runner's for the only process", async () => {
    const runner = script([{ run: "cat" }])
    runner.child.stdin.end("typed")
    expect((await runner.ended).stdout).toBe("typed")
  })

  it("is the runner's for the interactive one of several", async () => {
    const runner = script([{ run: "sed s/^/other:/" }, { run: "cat", interactive: true }], { CI: "true" })
    runner.child.stdin.end("typed")
    expect((await runner.ended).stdout).toBe("typed")
  })
})
