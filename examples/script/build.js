// Renders a small site, serves it, and checks every page: `node build.js`.
import { pipeline, task } from "gantry"
import { readdir } from "node:fs/promises"

const render = task({
  name: "render",
  commands: { check: { run: "node render.js", cache: { inputs: ["pages", "render.js"], outputs: ["dist"] } } },
})

let address = ""
const server = task({
  name: "server",
  dependencies: [render],
  commands: {
    check: {
      run: "node serve.js",
      readyWhen: (stdout) => (address = /serving (\S+)\n/.exec(stdout)?.[1] ?? "") !== "",
      readyTimeout: "1 minute",
      stopWhenUnused: true,
    },
  },
})

const visit = task({
  name: "visit",
  dependencies: [server],
  commands: {
    check: async ({ cwd, log, signal }) => {
      for (const page of await readdir(`${cwd}/dist`)) {
        const html = await (await fetch(new URL(page, address), { signal })).text()
        if (!/<h1>.+<\/h1>/.test(html)) throw new Error(`${page} has no title.`)
        log(`${page} is fine`)
      }
    },
  },
})

const { ok, error, stats } = await pipeline([visit]).run({
  command: "check",
  cwd: import.meta.dirname,
  output: "prefixed",
})

if (ok) console.log(`${stats.summary.completed} ran, ${stats.summary.skipped} cached`)
else console.error(error.message)
process.exitCode = ok ? 0 : 1
