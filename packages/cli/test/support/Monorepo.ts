/** A small npm workspace whose scripts note that they ran: `app` depends on `lib`. */
import { execFileSync } from "node:child_process"
import { expect } from "vitest"
import type { Options } from "./Bin.js"
import { type Files, project } from "./Project.js"

export const json = (value: unknown) => JSON.stringify(value)

/** A script that notes a word in the root's `ran` file, and then goes on with `rest`. */
export const noting = (word: string, rest = "true") => `echo ${word} >> ../../ran && ${rest}`

export const manifest = (name: string, scripts: Record<string, string> = {}, more: object = {}) => ({
  [`packages/${name}/package.json`]: json({
    name,
    version: "1.0.0",
    scripts: { build: noting(name, `mkdir -p dist && cat src/* > dist/out && echo built ${name}`), ...scripts },
    ...(name === "app" && { dependencies: { lib: "*" } }),
    ...more,
  }),
})

export const BUILD = { dependsOn: ["^build"], outputs: ["dist/**"] }

export const monorepo = (turboJson: object = { tasks: { build: BUILD } }, files: Files = {}) => {
  const made = project({
    "package.json": json({ name: "root", packageManager: "npm@10.8.2", workspaces: ["packages/*"] }),
    "package-lock.json": json({ lockfileVersion: 3, packages: { "": {}, "packages/lib": {}, "packages/app": {} } }),
    "turbo.json": json(turboJson),
    ".gitignore": "dist\nran\n.turbo\n.env\n",
    ...manifest("lib"),
    ...manifest("app"),
    "packages/lib/src/a.txt": "lib\n",
    "packages/app/src/a.txt": "app\n",
    ...files,
  })
  const noted = () => (made.has("ran") ? made.read("ran").split("\n").filter(Boolean) : [])
  const identity = ["-c", "user.name=Test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"]
  const git = (...args: Array<string>) => execFileSync("git", [...identity, ...args], { cwd: made.root, stdio: "pipe" })
  return {
    ...made,
    noted,
    git,
    commit: () => {
      git("init", "-b", "main")
      git("add", "-A")
      git("commit", "-m", "Start")
    },
    /** Runs a command line that must pass, and gives the words that its scripts noted. */
    ran: async (line = "build", options?: Partial<Options>) => {
      made.write({ ran: "" })
      const { code, stdout, stderr } = await made.run(line.split(" "), options)
      expect(code, stdout + stderr).toBe(0)
      return noted()
    },
  }
}
