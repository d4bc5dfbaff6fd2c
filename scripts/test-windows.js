// Runs test/windows: the packed package on Node for Windows, under Wine. It needs the registry, and apt if Wine is missing.
// Arguments go to Vitest. WINDOWS_NODE names another version of Node.
import { spawn } from "node:child_process"
import { once } from "node:events"
import * as fs from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { root } from "./install/consumer.js"
import { installPackage, installNode, installWine, startWine, stopWine, wineEnv } from "./windows/setup.js"

if (process.platform !== "linux" || process.arch !== "x64") {
  console.error("These tests compare Windows under Wine with Linux, so they need Linux on x64.")
  process.exit(1)
}

const scratch = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "gantry-windows-")))
// A signal reaches the children too, and their end leads to the clean-up below.
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"]) process.on(signal, () => (process.exitCode = 1))
try {
  const steps = await Promise.allSettled([
    installWine().then(() => startWine(scratch)),
    installNode(scratch, process.env["WINDOWS_NODE"] ?? "20.20.2"),
    installPackage(scratch),
  ])
  for (const step of steps) if (step.status === "rejected") throw step.reason
  const vitest = [join(root, "node_modules/vitest/vitest.mjs"), "run", "--config", "vitest.windows.config.ts"]
  const env = { ...process.env, ...wineEnv(scratch), WINDOWS_SCRATCH: scratch }
  const tests = spawn(process.execPath, [...vitest, ...process.argv.slice(2)], { cwd: root, env, stdio: "inherit" })
  const [code] = await once(tests, "exit")
  if (code !== 0) process.exitCode = 1
} finally {
  await stopWine(scratch)
  fs.rmSync(scratch, { recursive: true, force: true, maxRetries: 5 })
}
