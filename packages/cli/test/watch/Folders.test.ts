import * as fs from "node:fs"
import { expect, test } from "vitest"
import { BUILD, monorepo } from "../support/Monorepo.js"

const watchesOf = (pid: number) =>
  fs
    .readdirSync(`/proc/${pid}/fdinfo`)
    .flatMap((fd) =>
      fs.existsSync(`/proc/${pid}/fdinfo/${fd}`)
        ? fs.readFileSync(`/proc/${pid}/fdinfo/${fd}`, "utf8").split("\n")
        : [],
    )
    .filter((line) => line.startsWith("inotify")).length

test.runIf(process.platform === "linux")("an ignored folder is watched only once a task reads it", async () => {
  const made = monorepo(
    { tasks: { build: { ...BUILD, inputs: ["$TURBO_DEFAULT$", "generated/**/*.txt"] } } },
    {
      ".gitignore": "dist\nran\n.venv\ngenerated\nkept\nlater\n",
      ...Object.fromEntries(Array.from({ length: 100 }, (_, at) => [`packages/lib/.venv/${at}/file`, ""])),
      ...Object.fromEntries(["generated", "kept", "later"].map((name) => [`packages/app/${name}/deep/a.txt`, "1"])),
    },
  )
  made.commit()
  made.git("add", "-f", "packages/app/kept")
  const { child, printed } = made.start(["watch", "build"])
  await printed("Watching for changes")
  expect(watchesOf(child.pid!)).toBeLessThan(30)
  // An edit that comes before a task's turn gets no line of its own. So each is one write, and waits for the rerun's end.
  const append = (path: string, text: string, named = path) => {
    fs.appendFileSync(made.path(path), text)
    return printed(`${named} changed.`, "Watching for changes")
  }
  await append("packages/app/generated/deep/a.txt", "2")
  await append("packages/app/kept/deep/a.txt", "2")
  await append(".gitignore", "!later\n", "packages/app/later/deep/a.txt")
  await append("packages/app/later/deep/b.txt", "")
})

test.runIf(process.platform === "linux")(
  "an edit counts that follows a flood of events during a suspension",
  async () => {
    const made = monorepo()
    const { child, printed } = made.start(["watch", "build"])
    await printed("Watching for changes")
    child.kill("SIGSTOP")
    const logs = ["a.log", "b.log"].map((name) => fs.openSync(made.path(name), "w"))
    for (let count = 0; count < 20_000; count++) fs.writeSync(logs[count % 2]!, "x")
    logs.forEach((log) => fs.closeSync(log))
    made.write({ "packages/lib/src/a.txt": "edited\n" })
    child.kill("SIGCONT")
    await printed("packages/lib/src/a.txt changed.")
  },
)
