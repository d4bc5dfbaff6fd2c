/** What real tools touch that says nothing of whether a task is safe to cache. Paths are relative to the root. */
import * as Paths from "../text/Paths.js"
import * as Wildcards from "../text/Wildcards.js"

const INSTALLED = /(?:^|\/)(?:node_modules|\.git|\.gantry|\.turbo|\.yarn|\.pnpm-store|\.pnp\.[^/]+)(?:\/|$)/

/** Installed packages, which the lockfile stands for, and the folders of git and the runners. */
export const isInstalled = (path: string): boolean => INSTALLED.test(path)

/** Vite bundles its config into `node_modules` before it runs it. */
export const isBundledConfig = (path: string): boolean => path.includes("node_modules/.vite-temp/")

/** What git reads to tell which commit is checked out. */
export const isGitRef = (path: string): boolean => /^(?:\.\.\/)*\.git\/(?:refs\/|packed-refs$)/.test(path)

const SETTINGS = new Set(
  `pnpm-lock.yaml package-lock.json npm-shrinkwrap.json yarn.lock bun.lock bun.lockb pnpm-workspace.yaml .npmrc .yarnrc
  .yarnrc.yml .env.yarn bunfig.toml turbo.json turbo.jsonc gantry.json .gitignore .gitattributes`.split(/\s+/),
)

/** The root's manifest, which nearly every tool reads, and the files that a key holds by what they mean. */
export const isSetting = (path: string): boolean =>
  SETTINGS.has(Paths.name(path)) || /^(?:\.\.\/)*package\.json$/.test(path)

const STATE =
  /\.tsbuildinfo$|(?:^|\/)(?:\.(?:eslint|stylelint|prettier|cspell)cache$|(?:\.next\/cache|\.(?:[\w-]+[-_])?cache|\.swc|__pycache__)\/)/

/** What incremental tools keep for themselves, and do as well without. */
export const isToolState = (path: string): boolean => STATE.test(path)

/** Tools look for several of these, and git ignores most, so one that is absent today matters too. */
export const isDotenv = (path: string): boolean => /(?:^|\/)\.env(?:\.[^/]+)?$/.test(path)

/** They describe the machine, the terminal or the launch. With them in a key, no two machines would share a result. */
export const isAmbient: (variable: string) => boolean = Wildcards.matcher(
  `PATH PATHEXT HOME USERPROFILE PWD INIT_CWD TMP TEMP TMPDIR SHELL COMSPEC SYSTEMROOT APPDATA LOCALAPPDATA XDG_* TERM
  TERM_* COLORTERM NO_COLOR FORCE_COLOR NODE_OPTIONS NODE_V8_COVERAGE NODE_DEBUG npm_* TURBO_HASH GANTRY_HASH`.split(
    /\s+/,
  ),
  true,
)
