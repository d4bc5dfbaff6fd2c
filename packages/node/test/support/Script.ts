/** Runs a user's script in a process of its own, against the build in `dist`. */
import { spawn } from "node:child_process"
import * as fs from "node:fs"
import { join } from "node:path"
import { fileURLToPath } from "node:url"
import { onTestFinished } from "vitest"
import { tempFolder, type Tree } from "./Folder.js"
import { eventually } from "./Liveness.js"

export const ROOT = fileURLToPath(new URL("../../../..", import.meta.url))

/** A folder in which `gantry` and `effect` can be imported. */
export const project = (files: Tree = {}) => {
  const folder = tempFolder(files)
  fs.mkdirSync(join(folder, "node_modules"), { recursive: true })
  fs.symlinkSync(ROOT, join(folder, "node_modules/gantry"))
  fs.symlinkSync(join(ROOT, "node_modules/effect"), join(folder, "node_modules/effect"))
  return folder
}

/** Starts Node as the leader of a group, as a shell does. `CI` and the colour settings are unset unless given. */
export const startNode = (cwd: string, args: Array<string>, env: NodeJS.ProcessEnv = {}) => {
  const child = spawn(process.execPath, args, {
    cwd,
    detached: true,
    env: { ...process.env, CI: undefined, FORCE_COLOR: undefined, NO_COLOR: undefined, ...env },
  })
  onTestFinished(() => void child.kill("SIGKILL"))
  const chunks = { stdout: [] as Array<Buffer>, stderr: [] as Array<Buffer> }
  for (const name of ["stdout", "stderr"] as const) child[name].on("data", (chunk) => chunks[name].push(chunk))
  const bytes = (name: "stdout" | "stderr" = "stdout") => Buffer.concat(chunks[name])
  const ended = new Promise<{ code: number | null; signal: string | null; stdout: string; stderr: string }>((done) =>
    child.on("close", (code, signal) => done({ code, signal, stdout: `${bytes()}`, stderr: `${bytes("stderr")}` })),
  )
  return {
    child,
    pid: child.pid!,
    ended,
    bytes,
    prints: (text: string) => eventually(() => bytes().includes(text)),
    /** Signals the whole group, as a terminal does. */
    signal: (name: NodeJS.Signals) => process.kill(-child.pid!, name),
  }
}

/** `body` is a module that already has `task` and `pipeline`. */
export const startScript = (body: string, env?: NodeJS.ProcessEnv) =>
  startNode(project({ "script.mjs": `import { task, pipeline } from "gantry"\n${body}` }), ["script.mjs"], env)
