/** A repeated dry run in a real repository, whose checkout `--repository` names. */
import { basename, join } from "node:path"
import { once, race } from "../support/Measure.js"
import { ratio, type Suite } from "../support/Report.js"

export const dryRun: Suite = (bench, report) => {
  const cwd = bench.settings.repository
  if (cwd === undefined) return console.error("The dry run is left out: it needs --repository.")
  const args = ["run", "build", "--dry=json", "--cache-dir", join(bench.folder, "dry-cache")]
  const contenders = [
    { cwd, command: [bench.bin("gantry"), ...args] },
    { cwd, command: [bench.bin("turbo"), ...args, "--skip-infer"] },
  ]
  for (const contender of [...contenders, ...contenders]) once(bench, contender)
  report(ratio(`repeated \`--dry=json\` in ${basename(cwd)}`, race(bench, contenders, 15), 0.9))
}
