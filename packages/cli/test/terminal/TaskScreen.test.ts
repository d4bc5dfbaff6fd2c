import { expect, test } from "vitest"
import { render } from "../../src/terminal/StyledLine.js"
import { TaskScreen } from "../../src/terminal/TaskScreen.js"

const screenOf = (takeBack = () => undefined) => new TaskScreen({ columns: () => 10, takeBack, lend: () => undefined })

test.each([
  ["a progress bar", "10%\r90%\r\x1b[Kall\n", ["all"]],
  ["text written over", "abcdef\rXY\n", ["XYcdef"]],
  ["a rubbed-out key", "ab\b \bc\n", ["ac"]],
  ["a tab", "a\tb", ["a       b"]],
  ["wide characters", "日本語\x1b[3Gxx\n", ["日xx語"]],
  ["a redrawn list", "one\ntwo\n\x1b[2A\x1b[2KONE\n\x1b[2KTWO\n", ["ONE", "TWO"]],
  ["a wrapped line that is redrawn", "a\n0123456789abc\x1b[1A\x1b[1G\x1b[0Jshort\n", ["a", "short"]],
  ["a cleared screen", "old\n\n\n\n\x1b[1;1H\x1b[0Jnew\n\x1bcnewer\n", ["old", "new", "newer"]],
  ["empty lines", "a\n\nb\n\n", ["a", "", "b", ""]],
  ["a colour over two lines", "\x1b[31ma\nb\x1b[39mc\n", ["\x1b[31ma\x1b[0m", "\x1b[31mb\x1b[0mc"]],
  ["a colour by number", "\x1b[1;38;5;0ma\x1b[22mb", ["\x1b[1m\x1b[38;5;0ma\x1b[0m\x1b[38;5;0mb\x1b[0m"]],
  ["a link", "\x1b]8;;file:///a\x1b\\a\x1b]8;;\x1b\\b", ["\x1b]8;;file:///a\x07a\x1b[0m\x1b]8;;\x07b"]],
  ["codes for the window", "\x1b]0;title\x07\x1b[?1049h\x1b[?25la\n", ["a"]],
])("%s gives the same lines, however it is cut", (_, text, expected) => {
  const bytes = Buffer.from(text)
  for (const size of [1, 2, 5, bytes.length]) {
    const lines = []
    const screen = screenOf(() => lines.pop())
    for (let at = 0; at < bytes.length; at += size) lines.push(...screen.push(bytes.subarray(at, at + size)))
    lines.push(...screen.end())
    // Text that came in pieces repeats its codes.
    const joined = lines.map((line) =>
      render(
        line.reduce(
          (all, span) =>
            all.at(-1)?.style === span.style
              ? [...all.slice(0, -1), { ...span, text: all.at(-1).text + span.text }]
              : [...all, span],
          [],
        ),
      ),
    )
    expect(joined).toEqual(expected)
  }
})

test("lines that a task keeps redrawing stay open until it is quiet", () => {
  const screen = screenOf()
  screen.push(Buffer.from("0 of 9\n"))
  for (const count of [1, 2, 3]) expect(screen.push(Buffer.from(`\x1b[1A\x1b[2K${count} of 9\n`))).toEqual([])
  expect(screen.open.lines.map(render)).toEqual(["3 of 9"])
  expect(screen.settle().map(render)).toEqual(["3 of 9"])
})
