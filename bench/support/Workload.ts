/**
 * Writes the workload: a seeded, layered monorepo that Turborepo runs as it is. Each package has 50 sources of about
 * 2 KB and depends on up to three packages of the layer below. Its build is a few milliseconds of shell, so a timing
 * shows the runner's own cost. The build drops comment lines and folds in a checksum of each dependency's bundle:
 * a code edit changes every downstream output, and a comment edit changes none.
 */
import { execFileSync } from "node:child_process"
import * as fs from "node:fs"
import { dirname, join } from "node:path"

const FILES = 50

export const write = (root: string, file: string, content: string | object): void => {
  fs.mkdirSync(dirname(join(root, file)), { recursive: true })
  fs.writeFileSync(join(root, file), typeof content === "string" ? content : `${JSON.stringify(content, null, 2)}\n`)
}

export const git = (cwd: string, ...args: Array<string>): void => {
  const settings = ["user.name=bench", "user.email=bench@example.invalid", "gc.auto=0"].flatMap((setting) => [
    "-c",
    setting,
  ])
  execFileSync("git", [...settings, ...args], { cwd, stdio: ["ignore", "ignore", "inherit"] })
}

export interface Workload {
  readonly packages: number
  readonly manager: "pnpm" | "npm"
  /** Of the manager. */
  readonly version: string
  /** Each build is tsc and then esbuild, and the sources import their dependencies. */
  readonly realTools: boolean
}

const shellBuild = (name: string, upstream: ReadonlyArray<string>): string =>
  [
    "mkdir -p dist",
    "grep -hv '^//' src/*/*.ts > dist/index.js",
    ...(upstream.length > 0
      ? [`cksum ${upstream.map((p) => `../${p}/dist/index.js`).join(" ")} >> dist/index.js`]
      : []),
    "split -n 9 dist/index.js dist/chunk-",
    `echo built ${name}`,
  ].join(" && ")

const REAL_BUILD = "tsc && esbuild src/index.ts --bundle --format=esm --outfile=dist/index.js --log-level=warning"

const writeRealSources = (root: string, name: string, upstream: ReadonlyArray<string>): void => {
  const lines = [
    ...Array.from({ length: FILES }, (_, file) => `export * from "./m${file % 5}/f${file}"`),
    ...upstream.map((p) => `export { v0_0 as ${p} } from "${p}"`),
  ]
  write(root, `packages/${name}/src/index.ts`, `${lines.join("\n")}\n`)
  const declarations = { declaration: true, emitDeclarationOnly: true, outDir: "dist" }
  const compilerOptions = { strict: true, module: "preserve", lib: ["es2022"], types: [], ...declarations }
  write(root, `packages/${name}/tsconfig.json`, { compilerOptions, include: ["src"] })
}

const writePnpmRoot = (root: string, version: string, graph: ReadonlyArray<ReadonlyArray<string>>): void => {
  const importers = graph.map((upstream, index) => {
    const links = upstream.map((p) => `      ${p}:\n        specifier: workspace:*\n        version: link:../${p}\n`)
    return `  packages/p${index}:${links.length > 0 ? `\n    dependencies:\n${links.join("")}` : " {}\n"}`
  })
  write(root, "package.json", { name: "workload", private: true, packageManager: `pnpm@${version}` })
  write(root, "pnpm-workspace.yaml", "packages:\n  - packages/*\nverifyDepsBeforeRun: false\npmOnFail: ignore\n")
  write(root, "pnpm-lock.yaml", `lockfileVersion: '9.0'\n\nimporters:\n\n${["  .: {}\n", ...importers].join("\n")}`)
}

const writeNpmRoot = (root: string, version: string, graph: ReadonlyArray<ReadonlyArray<string>>): void => {
  const manifest = { name: "workload", workspaces: ["packages/*"] }
  const packages = graph.flatMap((upstream, index) => [
    [`node_modules/p${index}`, { resolved: `packages/p${index}`, link: true }],
    [`packages/p${index}`, { version: "1.0.0", dependencies: Object.fromEntries(upstream.map((p) => [p, "*"])) }],
  ])
  write(root, "package.json", { ...manifest, private: true, packageManager: `npm@${version}` })
  write(root, "package-lock.json", { lockfileVersion: 3, packages: { "": manifest, ...Object.fromEntries(packages) } })
}

export const generate = (root: string, { packages, manager, version, realTools }: Workload): void => {
  const layerWidth = Math.ceil(packages / Math.min(10, Math.ceil(packages / 3)))
  let state = 1
  const random = (below: number): number => (state = (state * 48271) % 2147483647) % below
  const graph: Array<ReadonlyArray<string>> = []
  for (let index = 0; index < packages; index++) {
    const name = `p${index}`
    const layer = Math.floor(index / layerWidth)
    const below = (): string => `p${(layer - 1) * layerWidth + random(layerWidth)}`
    const upstream = layer === 0 ? [] : [...new Set([below(), below(), below()])].sort()
    graph.push(upstream)
    write(root, `packages/${name}/package.json`, {
      name,
      version: "1.0.0",
      private: true,
      ...(realTools && { main: "dist/index.js", types: "dist/index.d.ts" }),
      scripts: { build: realTools ? REAL_BUILD : shellBuild(name, upstream) },
      dependencies: Object.fromEntries(upstream.map((p) => [p, manager === "pnpm" ? "workspace:*" : "*"])),
    })
    if (realTools) writeRealSources(root, name, upstream)
    for (let file = 0; file < FILES; file++) {
      const word = (): string => random(1e9).toString(36)
      const lines = Array.from({ length: 50 }, (_, line) => `export const v${file}_${line} = "${word()}${word()}"`)
      write(root, `packages/${name}/src/m${file % 5}/f${file}.ts`, `// ${name}\n${lines.join("\n")}\n`)
    }
  }
  const writeRoot = manager === "pnpm" ? writePnpmRoot : writeNpmRoot
  writeRoot(root, version, graph)
  write(root, "turbo.json", { tasks: { build: { dependsOn: ["^build"], outputs: ["dist/**"] } } })
  write(root, ".gitignore", "node_modules\ndist\n.turbo\n.gantry\n.nx\n")
  git(root, "init", "-q", "-b", "main")
  git(root, "add", "-A")
  git(root, "commit", "-q", "-m", "Workload")
}

export const outputFolders = (root: string): Array<string> =>
  fs
    .readdirSync(join(root, "packages"))
    .sort()
    .map((name) => join(root, "packages", name, "dist"))

export const remove = (...paths: Array<string>): void =>
  paths.forEach((path) => fs.rmSync(path, { recursive: true, force: true }))
