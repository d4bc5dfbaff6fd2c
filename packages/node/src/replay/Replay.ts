/**
 * Answers a command line from the record of its last run, if nothing that this run observed has changed. It is a memo of
 * the engine and knows no rule of the cache: in any doubt, the engine runs. It imports neither Effect nor the bundle.
 */
import type { OutputStream } from "@gantry/core/events/RunEvent.js"
import { duration } from "@gantry/core/text/Format.js"
import { writeBlocking } from "../files/BlockingWrite.js"
import { writeRecordText } from "../pictures/WriteRecord.js"
import { markUsed } from "../store/LastUse.js"
import { newRunId } from "../summary/RunId.js"
import * as Checker from "./Checker.js"
import * as Format from "./Format.js"
import * as RecordFiles from "./RecordFiles.js"

/** A hash of the bundles, set by the build. */
declare const GANTRY_BUILD: string

const fs = process.getBuiltinModule("node:fs")

/** With fewer paths, starting a second thread and warming it up costs what it saves. */
const PATHS_FOR_THREAD = 12_000

/** A record whose variables are as they were. Parts of it may still hold. */
export interface Previous {
  readonly file: string
  readonly header: Format.Header
  readonly parts: Format.Parts
  readonly checker: Checker.Checker
}

/** What the engine gets from the bin. */
export interface Handover {
  /** The name of this command line's record. */
  readonly name: string
  readonly previous: Previous | undefined
}

/** `node:tty` takes milliseconds to load, so it is asked only about a device that may be one. */
const isTerminal = (fd: number): boolean => {
  const stat = fs.fstatSync(fd)
  if (!stat.isCharacterDevice()) return false
  if (process.platform !== "win32" && stat.rdev === fs.statSync("/dev/null").rdev) return false
  return process.getBuiltinModule("node:tty").isatty(fd)
}

/** Node's own streams take milliseconds to set up, and only a terminal needs them. A reader that has gone is passed over. */
const print = (stream: OutputStream, bytes: Uint8Array): void => {
  const fd = stream === "stdout" ? 1 : 2
  if (isTerminal(fd)) process[stream].write(bytes)
  else writeBlocking(fd, bytes)
}

const repeat = (
  { header, parts }: Previous,
  { output, runRecord }: Format.Header["repeat"] & {},
  startedAt: number,
): void => {
  for (const { entry } of header.hits) if (entry !== undefined) markUsed(entry)
  const durationMs = Date.now() - startedAt
  if (runRecord !== undefined) {
    const rest = parts.at(runRecord).toString("utf8", 1)
    writeRecordText(header.root, `{"startedAt":${startedAt},"durationMs":${durationMs},${rest}`)
  }
  for (const { stream, bytes } of Format.decodeFrames(parts.at(output))) {
    if (stream === "stdout" || stream === "stderr") print(stream, bytes)
    else print("stdout", Buffer.from(stream === "id" ? newRunId() : duration(durationMs)))
  }
}

const open = (args: ReadonlyArray<string>, dist: string): Handover => {
  const cwd = process.cwd()
  const name = Format.sha256(JSON.stringify([GANTRY_BUILD, process.version, cwd, args, [0, 1, 2].map(isTerminal)]))
  const found = RecordFiles.find(cwd, name.slice(0, 32))
  const nothing = { name: name.slice(0, 32), previous: undefined }
  if (found === undefined) return nothing
  const parts = Format.partsOf(found.memory)
  const header = Format.headerOf(parts)
  if (header.environment !== Format.digestOfVariables(header.variables)) return nothing
  const checker = Checker.make(found.memory, header, `${dist}/replay-thread.cjs`)
  return { ...nothing, previous: { file: found.file, header, parts, checker } }
}

/** Gives `"replayed"` if the run is over, with exit code 0, and nothing if it is to leave no record. */
export const attempt = (args: ReadonlyArray<string>, dist: string): "replayed" | Handover | undefined => {
  if (process.env["GANTRY_NO_REPLAY"]) return undefined
  const startedAt = Date.now()
  let handover: Handover
  try {
    handover = open(args, dist)
  } catch {
    // The engine says what is wrong, if that matters.
    return undefined
  }
  const { previous } = handover
  if (previous === undefined) return handover
  const { header, checker } = previous
  if (header.paths >= PATHS_FOR_THREAD) checker.startThread()
  if (header.repeat === undefined || !checker.allHold()) return handover
  repeat(previous, header.repeat, startedAt)
  return "replayed"
}
