// The real package managers, and an environment in which they leave the network and the user's settings alone.
import * as fs from "node:fs"
import { delimiter, dirname, join } from "node:path"

const installed = (/** @type {string} */ path) => fs.realpathSync(join(import.meta.dirname, "node_modules", path))
const [bun] = fs.readdirSync(installed("@oven"))
const [nativePnpm] = fs.readdirSync(installed("@pnpm"))

export const MANAGERS = {
  npm: { id: "npm@11.21.3", program: installed("npm/bin/npm-cli.js") },
  pnpm8: { id: "pnpm@8.15.9", program: installed("pnpm-8/bin/pnpm.cjs") },
  pnpm9: { id: "pnpm@9.15.9", program: installed("pnpm-9/bin/pnpm.cjs") },
  pnpm10: { id: "pnpm@10.34.10", program: installed("pnpm/bin/pnpm.cjs") },
  pnpm12: { id: "pnpm@12.29.0", program: installed(`@pnpm/${nativePnpm}/pnpm`) },
  yarn: { id: "yarn@1.22.22", program: installed("yarn/bin/yarn.js") },
  berry: { id: "yarn@4.18.1", program: installed("@yarnpkg/cli-dist/bin/yarn.js") },
  bun: { id: "bun@1.4.5", program: installed(`@oven/${bun}/bin/bun`) },
}

/**
 * Links a manager into `home`, and gives its command with the whole environment to run it in.
 * @param {{ id: string, program: string }} manager
 * @param {string} home
 */
export const install = ({ id, program }, home, registry = "http://127.0.0.1:9") => {
  const command = id.slice(0, id.indexOf("@"))
  fs.mkdirSync(join(home, "bin"), { recursive: true })
  fs.symlinkSync(program, join(home, "bin", command))
  fs.writeFileSync(join(home, ".npmrc"), `registry=${registry}/\nupdate-notifier=false\naudit=false\n`)
  fs.writeFileSync(join(home, ".yarnrc"), `registry "${registry}/"\ndisable-self-update-check true\n`)
  fs.writeFileSync(
    join(home, ".yarnrc.yml"),
    `enableTelemetry: false\nnpmRegistryServer: "${registry}"\nunsafeHttpWhitelist: [127.0.0.1]\nnodeLinker: node-modules\n`,
  )
  const PATH = [join(home, "bin"), dirname(process.execPath), "/usr/bin", "/bin"].join(delimiter)
  return { command, env: { HOME: home, TMPDIR: home, PATH, DO_NOT_TRACK: "1" } }
}
