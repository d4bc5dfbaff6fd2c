// The file systems of macOS, in memory.
import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { Script, TestGantry } from "gantry/testing"
import { job, machine, playOn } from "../harness.js"

const NFC = "dist/caf\u00e9.js"
const NFD = NFC.normalize("NFD")

/** The command empties `dist` of what it wrote before, and writes the files that `list` names. */
const build = Effect.gen(function* () {
  const { files } = yield* TestGantry.Machine
  const names = files.read("list")!.split(" ")
  files.remove("dist")
  for (const name of names) files.write(name, `built ${name}`)
})

const on = (fileNames, test, files = {}) =>
  Effect.gen(function* () {
    const { script, files: disk } = yield* TestGantry.Machine
    script("build", Effect.provideService(build, TestGantry.Machine, yield* TestGantry.Machine))
    const task = job("a", { run: "build", cache: { inputs: ["list"], outputs: ["dist"] } })
    const run = (list) =>
      Effect.suspend(() => {
        disk.write("list", list)
        return Effect.map(playOn([task]), ({ task, warnings }) => {
          expect(warnings).toEqual([])
          const { hit, restored, missReason } = task("a").cache
          return hit ? `restored ${restored}` : missReason
        })
      })
    yield* Effect.gen(() => test(run, disk))
  }).pipe(Effect.provide(machine({ fileNames, files })))

describe.each(["apfs", "hfs+"])("on %s", (fileNames) => {
  it.effect.each([
    ["a file", "dist/Button.js", "dist/button.js"],
    ["a folder", "dist/Parts/a.js", "dist/parts/a.js"],
    ["a file that becomes a folder", "dist/Parts", "dist/parts/a.js"],
  ])("a hit gives %s the letter case of its entry", ([, one, other]) =>
    on(fileNames, function* (run, disk) {
      yield* run(one)
      yield* run(other)
      for (const name of [one, other]) {
        expect(yield* run(name)).toBe("restored 1")
        expect(disk.list("dist")).toEqual([name.slice(5)])
        expect(yield* run(name)).toBe("restored 0")
      }
    }),
  )

  it.effect("a hit does not write over a person's file in another letter case", () =>
    on(fileNames, function* (run, disk) {
      yield* run("dist/notes.md")
      disk.remove("dist/notes.md")
      disk.write("dist/NOTES.md", "mine")
      expect(yield* run("dist/notes.md")).toBe("dist/NOTES.md is in the way of the output dist/notes.md")
    }),
  )

  it.effect.each([NFC, NFD])("an output with an accent is restored once, and removed as a leftover", (name) =>
    on(fileNames, function* (run, disk) {
      yield* run("dist/other.js")
      yield* run(name)
      disk.remove("dist")
      expect([yield* run(name), yield* run(name)]).toEqual(["restored 1", "restored 0"])
      expect(yield* run("dist/other.js")).toBe("restored 1")
      expect(disk.list("dist")).toEqual(["other.js"])
    }),
  )

  it.effect("renaming an input to another letter case is a miss", () =>
    Effect.gen(function* () {
      const { files } = yield* TestGantry.Machine
      const task = job("a", { run: "sleep 0", cache: { inputs: ["src"] } })
      yield* playOn([task])
      files.remove("src/a.ts")
      files.write("src/A.ts", "")
      expect((yield* playOn([task])).task("a").cache.missReason).toBe("src/A.ts added and 1 more")
    }).pipe(Effect.provide(machine({ fileNames, files: { "src/a.ts": "" } }))),
  )
})

it.effect("an entry with composed accents stays a hit where the disk lists them taken apart", () =>
  Effect.gen(function* () {
    const { files } = yield* TestGantry.Machine
    const task = (version) => job("a", { run: `write ${version}`, cache: { outputs: ["dist"] } })
    const restored = (version) => Effect.map(playOn([task(version)]), (run) => run.task("a").cache.restored)
    yield* restored(1)
    yield* restored(2)
    expect(yield* restored(1)).toBe(1)
    const content = files.read(NFC)
    files.remove(NFC)
    files.write(NFD, content)
    expect(yield* restored(1)).toBe(0)
    expect(yield* restored(2)).toBe(1)
    expect(files.list("dist")).toEqual(["other.js"])
  }).pipe(
    Effect.provide(
      machine({
        fileNames: "apfs",
        commands: {
          "write 1": Script.writeFile(NFC, "one"),
          "write 2": [
            Effect.map(Script.self, ({ files }) => files.remove("dist")),
            Script.writeFile("dist/other.js", ""),
          ],
        },
      }),
    ),
  ),
)
