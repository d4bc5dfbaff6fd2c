// A preload that writes each path that Gantry's main thread looks at to the file that SPY_FILE names.
const fs = process.getBuiltinModule("node:fs")
const { isMainThread } = process.getBuiltinModule("node:worker_threads")

const looks = []
if (isMainThread && process.argv[1]?.endsWith("bin.cjs")) {
  for (const name of ["lstatSync", "statSync", "readdirSync", "readFileSync", "openSync", "existsSync", "accessSync"]) {
    const real = fs[name]
    fs[name] = (path, ...rest) => {
      if (typeof path === "string") looks.push([name, path])
      return real(path, ...rest)
    }
  }
  process.on("exit", () => fs.writeFileSync(process.env.SPY_FILE, JSON.stringify(looks)))
}
