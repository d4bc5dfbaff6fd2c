/** Gantry beside Nx and lage, with nothing changed in 100 packages. Neither has a daemon here. */
import * as fs from "node:fs"
import { join } from "node:path"
import { assertSameOutputs, build } from "../support/Builds.js"
import { type Contender, once, race } from "../support/Measure.js"
import { ratio, type Suite } from "../support/Report.js"
import { git, write } from "../support/Workload.js"

export const others: Suite = (bench, report) => {
  const peer = (name: string, file: string, config: string | object, args: ReadonlyArray<string>): Contender => {
    const command = [bench.bin(name), ...args]
    const cwd = bench.checkout(100, name)
    write(cwd, file, config)
    // Nx refuses a pnpm workspace without this trace of an install.
    write(cwd, "node_modules/.modules.yaml", "hoistedDependencies: {}\n")
    fs.symlinkSync(join(bench.project, "node_modules", name), join(cwd, "node_modules", name))
    git(cwd, "add", "-A")
    git(cwd, "commit", "-q", "-m", "Configure")
    return { cwd, command }
  }
  const nx = {
    analytics: false,
    neverConnectToCloud: true,
    targetDefaults: { build: { dependsOn: ["^build"], outputs: ["{projectRoot}/dist"], cache: true } },
  }
  const lage = { npmClient: "pnpm", pipeline: { build: { dependsOn: ["^build"], outputs: ["dist/**"] } } }
  const contenders = [
    build(bench, "gantry", 100),
    peer("nx", "nx.json", nx, ["run-many", "-t", "build"]),
    peer("lage", "lage.config.js", `module.exports = ${JSON.stringify(lage)}\n`, ["build"]),
  ]
  for (const contender of [...contenders, ...contenders, ...contenders]) once(bench, contender)
  const [gantry = NaN, ...peers] = race(bench, contenders, 5)
  assertSameOutputs("nothing changed", contenders)
  peers.forEach((time, at) =>
    report(ratio(`nothing changed, 100 packages, beside ${["Nx", "lage"][at]}`, [gantry, time])),
  )
}
