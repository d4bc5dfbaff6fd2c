import { expect, it } from "vitest"
import { toLaunch } from "../../../src/process/windows/Launch.js"

const FILES = [
  "C:/p/bin/tsc",
  "C:/p/bin/tsc.cmd",
  "C:/p/node.js",
  "C:/p/make.bat",
  "C:/My Tools/node.exe",
  "C:/p/bin/echo.exe",
]
const machine = { env: { ComSpec: "cmd", PATHEXT: ".EXE;.BAT;.CMD;.JS" }, isFile: (path) => FILES.includes(path) }
const env = { Path: 'bin;;"c:\\My Tools"' }

const launch = (argv, cwd = "C:/p") => toLaunch({ invocation: { _tag: "Direct", argv }, cwd, env }, machine)

it.each([
  [["node", "a&b"], "C:\\My Tools\\node.exe", "a&b"],
  [["node.exe", "a\nb"], "C:\\My Tools\\node.exe", "a\nb"],
  [["absent", "a"], "absent", "a"],
  [["tsc", "-b"], "cmd", '"C:\\p\\bin\\tsc.cmd -b"'],
  [["./bin/tsc"], "cmd", '"C:\\p\\bin\\tsc.cmd"'],
  [["make"], "cmd", '"C:\\p\\make.bat"'],
  [["echo", "a"], "cmd", '"echo a"'],
  [["tsc", "", "a b\\"], "cmd", '"C:\\p\\bin\\tsc.cmd "" "a b\\\\""'],
  [["tsc", '{"a": 1}'], "cmd", '"C:\\p\\bin\\tsc.cmd "{\\"a\\": 1}""'],
  [["tsc", '"a&b"', '5"'], "cmd", '"C:\\p\\bin\\tsc.cmd """a&b""" "5""""'],
  [["tsc", "%PATH%"], "cmd", '"C:\\p\\bin\\tsc.cmd "%%cd:~,%PATH%%cd:~,%""'],
])("starts %j", (argv, program, lastArgument) => {
  const made = launch(argv)
  expect([made.program, made.args.at(-1)]).toEqual([program, lastArgument])
})

it("refuses a line break for a batch file", () => {
  expect(() => launch(["tsc", "a\r\nb"])).toThrow('cannot pass on the line break in "a\\r\\nb"')
})

it("never starts cmd.exe in a share, where it would fall back to the Windows folder", () => {
  expect(launch(["node"], "//server/share/p").options.cwd).toBe("\\\\server\\share\\p")
  expect(launch(["echo", "a"], "//server/share/p").options).toMatchObject({
    cwd: "C:\\Windows",
    env: { GANTRY_CMD_FOLDER: "\\\\server\\share\\p", GANTRY_CMD_LINE: "echo a" },
  })
})
