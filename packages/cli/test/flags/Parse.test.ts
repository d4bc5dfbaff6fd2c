import { globalFlags } from "@gantry/cli/flags/GlobalFlags.js"
import { parse } from "@gantry/cli/flags/Parse.js"
import { runFlags } from "@gantry/cli/flags/RunFlags.js"
import { availableParallelism } from "node:os"
import { expect, test } from "vitest"

const read = (line: string) => parse(line.split(" "), [...Object.values(runFlags), ...Object.values(globalFlags)])

test("takes a value in every spelling, between positionals", () => {
  const args = read("build --filter a --filter=b=c -F d test -Fe -F=!f")
  expect(args.get(runFlags.filter)).toEqual(["a", "b=c", "d", "e", "!f"])
  expect(args.positionals).toEqual(["build", "test"])
})

test("an optional value never swallows the next word", () => {
  const args = read("--continue build --dry test")
  expect([args.get(runFlags.continue), args.get(runFlags.dryRun)]).toEqual(["always", "text"])
  expect(args.positionals).toEqual(["build", "test"])
  expect(read("--dry=json").get(runFlags.dryRun)).toBe("json")
})

test("the last use of a flag wins", () => {
  expect(read("--force --force=false").get(runFlags.force)).toBe(false)
  expect(read("--concurrency 9 --concurrency=100%").get(runFlags.concurrency)).toBe(availableParallelism())
})

test("leaves all after -- alone", () => {
  const args = read("test -- --force -- x")
  expect([args.rest, args.get(runFlags.force)]).toEqual([["--force", "--", "x"], undefined])
})

test.each([
  ["--froce", "Unknown flag --froce. Did you mean --force?"],
  ["-force", "Unknown flag -force. Did you mean --force?"],
  ["-help", "Unknown flag -help. Did you mean --help?"],
  ["--conc=2", "Unknown flag --conc. Did you mean --concurrency?"],
  ["--constructor", "Unknown flag --constructor. See"],
  ["--filter", "--filter needs a value"],
  ["--filter --force", "--filter needs a value"],
  ["--cwd=", "--cwd needs a value"],
  ["--concurrency -1", 'a whole number from 1 up, or a percentage such as 50%, not "-1"'],
  ["--concurrency=0", 'not "0"'],
  ["--concurrency=1.5", 'not "1.5"'],
  ["--continue=alway", 'not "alway". Did you mean "always"?'],
  ["--force=yes", "--force takes no value, true or false"],
  ["--resource db", "a pool and its size"],
])("refuses %s", (line, message) => {
  expect(() => read(line)).toThrow(message)
})
