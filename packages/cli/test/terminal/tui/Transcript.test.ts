import { expect, test } from "vitest"
import { Log } from "../../../src/terminal/tui/Log.js"
import { Transcript } from "../../../src/terminal/tui/Transcript.js"

test.each([
  ["a\r\nb", "a\nb"],
  ["1%\r99%\rdone\n", "done\n"],
  ["|\x1b[1G\x1b[0K/\x1b[1G\x1b[0Kok\n", "ok\n"],
  ["head\none\ntwo\n\x1b[2K\x1b[1A\x1b[2K\x1b[1A\x1b[2K\x1b[Gall\n", "head\nall\n"],
  ["\x1b[31mred\x1b[0m\t«日本»\n", "\x1b[31mred\x1b[0m\t«日本»\n"],
  ["\x1b]8;;x\x1b\\link\x1b]8;;\x07\x1bc\x1b[?1049h\x1b[>4;2m\u009b\x07!", "link!"],
])("%j reads as %j, wherever it is cut", (written, read) => {
  const bytes = Buffer.from(written)
  for (let cut = 0; cut <= bytes.length; cut++) {
    const transcript = new Transcript()
    const parts = [transcript.push(bytes.subarray(0, cut)), transcript.push(bytes.subarray(cut)), transcript.end()]
    expect(Buffer.concat(parts).toString()).toBe(read)
  }
})

test("a log keeps its end, from the start of a line, in bounded memory", () => {
  const budget = { used: 0 }
  const log = new Log(budget)
  for (let i = 0; i < 20_000; i++) log.add(`<${"x".repeat(1000)} ${i}\n`)
  expect(log.since(0).toString()).toMatch(/^<[^]* 19999\n$/)
  expect(log.dropped + log.since(0).length).toBe(log.total)
  expect(budget.used).toBeLessThanOrEqual(4 << 20)
})
