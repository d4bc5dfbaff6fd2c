import { reporter } from "@gantry/cli/terminal/Events.js"
import { expect, test } from "vitest"
import { eventsOf } from "../support/Bin.js"
import { withTasks } from "../support/Project.js"

test("stdout holds only events, with plain errors and no variable's value", async () => {
  const { run } = withTasks(
    [
      `{ name: "app", env: { TOKEN: "s3cret" }, commands: { go: { run: "echo hi", cache: { inputs: ["in"], env: ["KEY"] } } } }`,
      `{ name: "fn", commands: { go: async () => { console.log("noise"); throw Object.assign(new Error("boom"), { n: 1n }) } } }`,
    ],
    { in: "" },
  )
  const ended = await run(["go", "--events", "--continue"], { env: { KEY: "s3cret" } })
  const events = eventsOf(ended)
  const error = { name: "PipelineError", code: "task-failed", message: "[fn] Task failed: boom", taskName: "fn" }
  expect(events[0]).toMatchObject({ _tag: "RunStarted", modes: ["go"] })
  expect(events.find(({ _tag }) => _tag === "TaskOutput")).toMatchObject({ stream: "stdout", text: "hi\n" })
  expect(events.find(({ _tag }) => _tag === "TaskFailed").error).toEqual(error)
  expect(events.at(-1)).toMatchObject({ _tag: "RunFinished", result: { ok: false, error } })
  expect(ended.stdout).not.toContain("s3cret")
  expect([ended.code, ended.stderr]).toEqual([1, "noise\n"])
})

test("a character that is cut in two arrives whole, on its own stream", () => {
  const lines = []
  const notify = reporter({ write: (_, line) => lines.push(JSON.parse(line)) })
  const task = { id: "1", name: "a", label: "a", mode: "go" }
  const output = (stream, ...bytes) => notify({ _tag: "TaskOutput", task, stream, bytes: Uint8Array.from(bytes) })
  output("stdout", 0xe2, 0x82)
  output("stderr", 0x41, 0xc3)
  output("stdout", 0xac)
  notify({ _tag: "TaskCompleted", task })
  expect(lines.map(({ _tag, stream, text }) => (text ? `${stream} ${text}` : _tag))).toEqual([
    "stderr A",
    "stdout €",
    "stderr \uFFFD",
    "TaskCompleted",
  ])
})
