// As on macOS: the engine is told that it runs there, and so asks `ps` in place of /proc.
import { expect, it } from "vitest"
import { alive, gone } from "../support/Liveness.js"
import { puppets } from "../support/Puppets.js"
import { project, startNode } from "../support/Script.js"

const serve = async () => {
  const stage = await puppets()
  const dev = { run: `${stage.command("server")}; true`, stopTimeout: 50 }
  const folder = project({
    "script.mjs": `Object.defineProperty(process, "platform", { value: "darwin" })
      const { pipeline, task } = await import("gantry")
      await pipeline([task({ name: "server", commands: { dev: ${JSON.stringify(dev)} } })]).run()`,
  })
  const runner = startNode(folder, ["script.mjs"], { GANTRY_NO_CODE_CACHE: "1" })
  const family = [await stage.next("server")]
  for (const name of ["worker", "browser", "renderer"]) {
    await family.at(-1).fork(name, { detached: name !== "worker" })
    family.push(await stage.next(name))
  }
  for (const member of family) await member.trap("SIGTERM")
  return { runner, pids: family.map(({ pid }) => pid) }
}

it("stopping reaches stubborn descendants in groups of their own", async () => {
  const { runner, pids } = await serve()
  runner.signal("SIGINT")
  await runner.ended
  expect(pids.filter(alive)).toEqual([])
})

it("so does the watchdog, after SIGKILL", async () => {
  const { runner, pids } = await serve()
  runner.signal("SIGKILL")
  await gone(...pids)
})
