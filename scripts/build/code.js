// Builds the JavaScript in `dist`: two bundles with their loaders, and the entry points that import the user's Effect.
import * as esbuild from "esbuild"
import { createHash } from "node:crypto"
import * as fs from "node:fs"
import { dirname, relative } from "node:path"
import { licenses } from "./licenses.js"
import { pages } from "./pages.js"
import { patches } from "./patches.js"

const manifest = JSON.parse(fs.readFileSync("package.json", "utf8"))

/** Tells this build's memos from those of any other. */
const sourcesDigest = () => {
  const hash = createHash("sha256").update(fs.readFileSync("package.json"))
  const folder = "packages/core/src"
  for (const name of fs.readdirSync(folder, { recursive: true, encoding: "utf8" }).sort()) {
    if (name.endsWith(".ts")) hash.update(fs.readFileSync(`${folder}/${name}`))
  }
  return hash.digest("hex").slice(0, 12)
}

/** @satisfies {esbuild.BuildOptions} */
const common = {
  bundle: true,
  platform: "node",
  target: "node20.19",
  mainFields: ["module", "main"],
  tsconfig: "tsconfig.base.json",
  define: {
    GANTRY_VERSION: JSON.stringify(manifest.version),
    GANTRY_SOURCES: JSON.stringify(sourcesDigest()),
    GANTRY_PAGES: await pages(),
  },
  legalComments: "none",
  metafile: true,
  write: false,
}

/** For an ES module that bundles CommonJS libraries. */
const withRequire = { js: 'const require=process.getBuiltinModule("node:module").createRequire(import.meta.url);' }

/** A function expression in pure ASCII, which is how the loader reads it. */
const bundle = (/** @type {string} */ entry, /** @type {string} */ outfile) =>
  esbuild.build({
    ...common,
    entryPoints: [entry],
    outfile,
    format: "cjs",
    minify: !process.env["GANTRY_READABLE_BUILD"],
    plugins: [patches],
    banner: { js: "(function(module,require,gantryLoader){" },
    footer: { js: "})" },
  })

const unbundled = () =>
  esbuild.build({
    ...common,
    entryPoints: {
      core: "packages/core/src/index.ts",
      node: "packages/node/src/index.ts",
      testing: "packages/core/src/testing/index.ts",
      execute: "packages/node/src/promise/Execute.ts",
      cli: "packages/cli/src/main.ts",
      audit: "packages/cli/src/commands/audit/RunAudit.ts",
    },
    outdir: "dist/effect",
    chunkNames: "chunks/[name]-[hash]",
    format: "esm",
    splitting: true,
    external: Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies }),
    // The remote cache's libraries are CommonJS, and require Node's own modules.
    banner: { js: "const require=globalThis.process?.getBuiltinModule;" },
  })

/** For the bundles that only one command loads. */
const apart = { ...common, format: /** @type {const} */ ("esm"), minify: !process.env["GANTRY_READABLE_BUILD"] }

/** The cache server, apart from the bin so that no other command pays for it. Its lazy imports become chunks. */
const server = () =>
  esbuild.build({
    ...apart,
    entryPoints: ["packages/node/src/server/main.ts"],
    outdir: "dist/server",
    chunkNames: "chunks/[name]-[hash]",
    splitting: true,
    banner: withRequire,
  })

/** The terminal UI with its emulator, apart for the same reason. */
const tui = () =>
  esbuild.build({ ...apart, entryPoints: ["packages/cli/src/terminal/tui/App.ts"], outfile: "dist/tui.js" })

/** All that draws graphs and reports. */
const pictures = () =>
  esbuild.build({ ...apart, entryPoints: ["packages/node/src/pictures/main.ts"], outfile: "dist/pictures/main.js" })

/** `gantry query` and `gantry boundaries`, with GraphQL and Babel's parser. */
const query = () =>
  esbuild.build({
    ...apart,
    entryPoints: {
      query: "packages/node/src/query/Query.ts",
      boundaries: "packages/node/src/boundaries/Boundaries.ts",
    },
    outdir: "dist/query",
    chunkNames: "chunks/[name]-[hash]",
    splitting: true,
    banner: withRequire,
  })

/** node-plop and its prompts: bundled to keep the install small, and read only by `gantry gen`. */
const plop = () =>
  esbuild.build({
    ...apart,
    entryPoints: ["packages/node/src/gen/PlopBundle.ts"],
    outfile: "dist/gen/plop.js",
    banner: withRequire,
  })

/**
 * The JavaScript of @parcel/watcher, whose binaries are Gantry's optional dependencies. The package itself has an install
 * script, for which pnpm 12 would fail every install of Gantry.
 */
const watcher = () =>
  esbuild.build({
    ...apart,
    entryPoints: ["@parcel/watcher"],
    outfile: manifest.imports["#watcher"],
    banner: withRequire,
  })

/** What `require` gets. Node 20.19 can require an ES module, so each only hands that one on, and there is one engine. */
const forRequire = () =>
  /** @type {Array<[string, string]>} */ ([
    ["dist/cjs/package.json", '{ "type": "commonjs" }\n'],
    ...Object.values(manifest.exports)
      .filter((entry) => entry.require !== undefined)
      .map((entry) => [
        entry.require.default,
        `module.exports = require("${entry.default.default.replace("./dist", "..")}")\n`,
      ]),
  ])

/** Files are replaced one by one, by rename, so that a Gantry that runs from `dist` can rebuild it. */
const publish = (/** @type {Map<string, string | Uint8Array>} */ files) => {
  for (const [path, contents] of files) {
    fs.mkdirSync(dirname(path), { recursive: true })
    fs.writeFileSync(`${path}.${process.pid}`, contents, { mode: path === manifest.bin.gantry ? 0o755 : 0o644 })
    fs.renameSync(`${path}.${process.pid}`, path)
  }
  for (const folder of ["dist/effect/chunks", "dist/server/chunks", "dist/query/chunks", "dist/.code-cache"].filter(
    (path) => fs.existsSync(path),
  )) {
    const stale = fs.readdirSync(folder).filter((name) => !files.has(`${folder}/${name}`))
    for (const name of stale) fs.rmSync(`${folder}/${name}`, { force: true })
  }
}

export const buildCode = async () => {
  const bundles = await Promise.all([
    bundle("packages/node/src/promise/index.ts", "dist/promise.bundle.cjs"),
    bundle("packages/cli/src/main.ts", "dist/cli.bundle.cjs"),
  ])
  const hash = createHash("sha256")
  for (const { path, contents } of bundles.flatMap((result) => result.outputFiles)) {
    if (contents.some((byte) => byte > 127))
      throw new Error(`${path} is not ASCII. Escape the character in its RegExp.`)
    hash.update(contents)
  }
  const loader = { ...common, define: { GANTRY_BUILD: JSON.stringify(hash.digest("hex").slice(0, 12)) } }
  const others = await Promise.all([
    unbundled(),
    server(),
    pictures(),
    tui(),
    plop(),
    query(),
    watcher(),
    esbuild.build({
      ...loader,
      entryPoints: ["packages/node/src/boot/promise.ts"],
      outfile: "dist/index.js",
      format: "esm",
    }),
    esbuild.build({
      ...loader,
      entryPoints: ["packages/node/src/replay/Thread.ts"],
      outfile: "dist/replay-thread.cjs",
      format: "cjs",
    }),
    esbuild.build({
      ...loader,
      entryPoints: ["packages/node/src/process/forkServer/main.ts"],
      outfile: "dist/fork-server.cjs",
      format: "cjs",
    }),
    esbuild.build({ ...loader, entryPoints: ["packages/cli/src/bin.ts"], outfile: manifest.bin.gantry, format: "cjs" }),
  ])
  const results = [...bundles, ...others]
  /** @type {Map<string, string | Uint8Array>} */
  const files = new Map([["dist/THIRD-PARTY-LICENSES.txt", licenses(results.map((result) => result.metafile))]])
  for (const { path, contents } of results.flatMap((result) => result.outputFiles)) {
    files.set(relative(".", path).replaceAll("\\", "/"), contents)
  }
  publish(new Map([...files, ...forRequire()]))
}
