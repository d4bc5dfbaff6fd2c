/** Starts a package's scripts through its package manager. */
import type { Config, Monorepo, Reader, ScriptRunner } from "../Model.js"

export const scriptRunner = (_reader: Reader, { manager }: Monorepo, _config: Config): ScriptRunner => ({
  scriptsOf: (of, script) => [`pre${script}`, script, `post${script}`].filter((name) => of.scripts.has(name)),
  launch: (_of, script, args) => {
    const program = manager.name === "berry" ? "yarn" : manager.name
    const separator = manager.name === "npm" && args.length > 0 ? ["--"] : []
    return { steps: [{ _tag: "Direct", argv: [program, "run", script, ...separator, ...args] }], bins: [] }
  },
})
