// The floor of a scenario: the workload's build with only the system calls that it needs, on one thread. It reads no config,
// makes no key, takes no lock and hashes no source. Its argument says what must run: `all`, `none`, or one package with its
// dependents. It keeps its files where the scenarios remove Gantry's of the same kind.
const { hash } = process.getBuiltinModule("node:crypto")
const fs = process.getBuiltinModule("node:fs")

const ENTRIES = ".gantry/cache/floor"
const KNOWN = ".gantry/state/floor"
const CONCURRENCY = 10

/** @typedef {{ name: string, script: string, dependencies: Array<string>, sources: Array<string>, outputs: Array<string> }} Package */

/** @type {(folder: string) => Array<string>} */
const walk = (folder) =>
  fs.readdirSync(folder).flatMap((name) => {
    const path = `${folder}/${name}`
    return fs.lstatSync(path).isDirectory() ? [path, ...walk(path)] : path
  })

/** @type {(name: string) => Package} */
const read = (name) => {
  const { scripts, dependencies } = JSON.parse(fs.readFileSync(`packages/${name}/package.json`, "utf8"))
  return { name, script: scripts.build, dependencies: Object.keys(dependencies), sources: [], outputs: [] }
}

/** @type {(paths: Array<string>) => void} */
const stat = (paths) => paths.forEach((path) => fs.lstatSync(path))

/** @type {(own: Package) => void} */
const store = (own) => {
  own.outputs = walk(`packages/${own.name}/dist`)
  const contents = own.outputs.map((path) => fs.readFileSync(path))
  const header = own.outputs.map((path, at) => [path, contents[at]?.length, hash("sha1", contents[at] ?? "")])
  fs.writeFileSync(`${ENTRIES}/${own.name}`, Buffer.concat([Buffer.from(`${JSON.stringify(header)}\n`), ...contents]))
}

/** @type {(own: Package) => void} */
const restore = (own) => {
  const entry = fs.readFileSync(`${ENTRIES}/${own.name}`)
  let at = entry.indexOf("\n") + 1
  fs.mkdirSync(`packages/${own.name}/dist`)
  own.outputs = []
  for (const [path, size, digest] of JSON.parse(entry.toString("utf8", 0, at))) {
    const bytes = entry.subarray(at, (at += size))
    if (hash("sha1", bytes) !== digest) throw new Error(`${path} is damaged`)
    fs.writeFileSync(path, bytes)
    own.outputs.push(path)
  }
}

/** @type {Array<() => void>} */
const waiting = []
let running = 0

/** @type {(own: Package) => Promise<void>} */
const run = async (own) => {
  if (running++ >= CONCURRENCY) await new Promise((resolve) => waiting.push(() => resolve(undefined)))
  const { spawn } = process.getBuiltinModule("node:child_process")
  const child = spawn("/bin/sh", ["-c", own.script], { cwd: `packages/${own.name}`, detached: true })
  for (const stream of [child.stdout, child.stderr]) stream.resume()
  if ((await new Promise((resolve) => child.on("close", resolve))) !== 0) throw new Error(`${own.name} failed`)
  running--
  waiting.shift()?.()
  stat(own.sources)
  store(own)
}

/** Gives whether it ran. @type {(own: Package, dependencies: Array<Promise<boolean> | undefined>) => Promise<boolean>} */
const turn = async (own, dependencies) => {
  const runs = (await Promise.all(dependencies)).includes(true) || ["all", own.name].includes(process.argv[2] ?? "")
  const folder = `packages/${own.name}`
  if (own.sources.length > 0) stat(own.sources)
  else own.sources = [`${folder}/package.json`, `${folder}/src`, ...walk(`${folder}/src`)]
  if (runs) await run(own)
  else if (fs.existsSync(`${folder}/dist`)) stat(own.outputs)
  else restore(own)
  if (runs || !fs.existsSync(`${folder}/.turbo/turbo-build.log`)) {
    fs.mkdirSync(`${folder}/.turbo`, { recursive: true })
    fs.writeFileSync(`${folder}/.turbo/turbo-build.log`, `built ${own.name}\n`)
  }
  return runs
}

const main = async () => {
  const known = fs.existsSync(KNOWN)
  /** In the order of their numbers, which is one of their dependencies. @type {Array<Package>} */
  const packages = known
    ? JSON.parse(fs.readFileSync(KNOWN, "utf8"))
    : fs.readdirSync("packages").map((_, at) => read(`p${at}`))
  for (const folder of [ENTRIES, ".gantry/state"]) fs.mkdirSync(folder, { recursive: true })
  /** @type {Map<string, Promise<boolean>>} */
  const turns = new Map()
  for (const own of packages)
    turns.set(
      own.name,
      turn(
        own,
        own.dependencies.map((name) => turns.get(name)),
      ),
    )
  await Promise.all(turns.values())
  if (!known) fs.writeFileSync(KNOWN, JSON.stringify(packages))
}

void main()
