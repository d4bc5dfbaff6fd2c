/** The folder that a benchmark works in, with Gantry and its peers installed there as a user would install them. */
import { execFileSync } from "node:child_process"
import * as fs from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { generate, git, remove, write } from "./Workload.js"

const REPOSITORY = join(import.meta.dirname, "../..")

const npm = (cwd: string, ...args: Array<string>): string =>
  execFileSync("npm", [...args, "--no-audit", "--no-fund", "--loglevel=error"], {
    cwd,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "inherit"],
  })

/** The workload under another package manager than pnpm 12, or with real tools in place of its shell scripts. */
export type Variant = "pnpm 12" | "pnpm 10" | "npm" | "real tools"

export interface Settings {
  /** Kept between runs, to spare the installs. A temporary folder by default. */
  readonly folder: string | undefined
  /** Overrules every scenario's number of rounds. */
  readonly rounds: number | undefined
  /** A checkout of a real monorepo, for the dry run. */
  readonly repository: string | undefined
}

export class Bench {
  readonly folder: string
  /** A project that has Gantry and the peers installed. */
  readonly project: string
  readonly env: Record<string, string>
  private readonly used = new Set<string>()

  constructor(readonly settings: Settings) {
    this.folder = settings.folder ?? fs.mkdtempSync(join(tmpdir(), "gantry-bench-"))
    this.project = join(this.folder, "peers")
    const home = join(this.folder, "home")
    fs.mkdirSync(home, { recursive: true })
    // Nothing else is inherited: NODE_EXTRA_CA_CERTS alone adds tens of milliseconds to every start of Node.
    this.env = {
      PATH: `${join(this.project, "node_modules/.bin")}:${process.env["PATH"]}`,
      HOME: home,
      NO_COLOR: "1",
      DO_NOT_TRACK: "1",
      TURBO_TELEMETRY_DISABLED: "1",
      TURBO_NO_UPDATE_NOTIFIER: "1",
      TURBO_API: "http://127.0.0.1:9",
      NX_DAEMON: "false",
      NX_NO_CLOUD: "true",
      NX_TUI: "false",
      npm_config_update_notifier: "false",
    }
    if (!fs.existsSync(join(this.project, "package.json"))) write(this.project, "package.json", { private: true })
    const tarball = npm(REPOSITORY, "pack", "--pack-destination", this.folder).trim().split("\n").at(-1) ?? ""
    remove(
      join(this.project, "node_modules/gantry"),
      join(this.project, "package-lock.json"),
      join(this.project, "node_modules/.package-lock.json"),
    )
    npm(this.project, "install", "--prefer-offline", join(this.folder, tarball))
    this.used.add("gantry")
  }

  /** Installs the peer if it is not there yet, and gives the path of its bin. */
  bin(name: string, range = "latest"): string {
    if (!fs.existsSync(join(this.project, "node_modules", name))) npm(this.project, "install", `${name}@${range}`)
    this.used.add(name)
    return join(this.project, "node_modules/.bin", name)
  }

  version(name: string): string {
    return JSON.parse(fs.readFileSync(join(this.project, "node_modules", name, "package.json"), "utf8")).version
  }

  versions(): string {
    return Array.from(this.used, (name) => `${name} ${this.version(name)}`).join(", ")
  }

  /** The variables under which a variant's package manager is the one that a tool finds. */
  envOf(variant: Variant): Record<string, string> {
    if (variant !== "pnpm 10") return this.env
    const project = join(this.folder, "pnpm10")
    if (!fs.existsSync(join(project, "node_modules/pnpm"))) {
      write(project, "package.json", { private: true })
      npm(project, "install", "pnpm@10")
    }
    return { ...this.env, PATH: `${join(project, "node_modules/.bin")}:${this.env["PATH"]}` }
  }

  /** A new clone of the workload of this size, for one contender alone. */
  checkout(packages: number, name: string, variant: Variant = "pnpm 12"): string {
    this.bin("pnpm", "12")
    const [manager, realTools] = [variant === "npm" ? "npm" : "pnpm", variant === "real tools"] as const
    const ask = (cwd: string, ...args: Array<string>): string =>
      execFileSync(manager, args, { cwd, env: this.envOf(variant), encoding: "utf8" }).trim()
    const suffix = `${packages}-${variant.replace(" ", "-")}`
    const origin = join(this.folder, `workload-${suffix}`)
    if (!fs.existsSync(join(origin, ".git/refs/heads/main")))
      generate(origin, { packages, manager, realTools, version: ask(this.folder, "--version") })
    const clone = join(this.folder, `${name}-${suffix}`)
    remove(clone)
    git(this.folder, "clone", "-q", "--shared", origin, clone)
    if (realTools) {
      this.bin("typescript", "5.9")
      this.bin("esbuild")
      ask(clone, "install", "--offline", "--no-frozen-lockfile")
    }
    return clone
  }

  close(): void {
    if (this.settings.folder === undefined) remove(this.folder)
  }
}
