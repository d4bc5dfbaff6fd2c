/** Reads a secret from the terminal without echo, or from a pipe. */
import { decodeFile } from "@gantry/core/text/Text.js"
import { UserError } from "@gantry/core/text/UserError.js"
import type { Terminal } from "./Terminal.js"

const MAX_BYTES = 64 << 10

const piped = async (): Promise<string> => {
  const parts: Array<Buffer> = []
  let bytes = 0
  for await (const part of process.stdin as AsyncIterable<Buffer>) {
    if ((bytes += part.length) > MAX_BYTES) throw new UserError("Standard input is too long to be a token.")
    parts.push(part)
  }
  return decodeFile(Buffer.concat(parts))
}

/** Without an output, readline edits the line and shows none of it. */
const typed = (question: string, terminal: Terminal): Promise<string | undefined> =>
  new Promise<string | undefined>((resolve) => {
    const lines = process.getBuiltinModule("node:readline").createInterface({ input: process.stdin, terminal: true })
    const end = (answer: string | undefined): void => {
      resolve(answer)
      lines.close()
    }
    lines.once("line", end).once("SIGINT", () => end(undefined))
    lines.once("close", () => resolve(""))
    terminal.write("stderr", question)
  }).finally(() => terminal.write("stderr", "\n"))

/** Gives nothing after Ctrl-C. */
export const askSecret = (question: string, terminal: Terminal): Promise<string | undefined> =>
  process.stdin.isTTY ? typed(question, terminal) : piped()
