/** `gantry cache serve`: turns flags into settings for the server, which is a bundle of its own. */
import { UserError } from "@gantry/core/text/UserError.js"
import { importBeside } from "@gantry/node/Engines.js"
import type * as Server from "@gantry/node/server/main.js"
import { maxAge, maxSize } from "../../flags/BoundFlags.js"
import { globalFlags } from "../../flags/GlobalFlags.js"
import type { Arguments } from "../../flags/Parse.js"
import { serveFlags } from "../../flags/ServeFlags.js"
import type { Verb } from "./Maintenance.js"

const resolve = (args: Arguments, path: string): string =>
  process.getBuiltinModule("node:path").resolve(args.get(globalFlags.cwd) ?? ".", path)

const storageOf = (args: Arguments): Server.Settings["storage"] => {
  const [bucket, endpoint] = [args.get(serveFlags.s3), args.get(serveFlags.s3Endpoint)]
  if (bucket === undefined) {
    if (endpoint !== undefined) throw new UserError("--s3-endpoint needs a bucket. Add --s3 s3://bucket/prefix.")
    const directory = resolve(args, args.get(serveFlags.dir) ?? ".gantry/server")
    return { _tag: "Folder", directory, maxBytes: args.get(maxSize), maxAge: args.get(maxAge) }
  }
  if (args.get(serveFlags.dir) !== undefined) throw new UserError("Entries go to --dir or to --s3. Drop one of them.")
  if ((args.get(maxSize) ?? args.get(maxAge)) !== undefined) {
    throw new UserError("--max-size and --max-age bound a folder. With --s3, give the bucket a lifecycle rule.")
  }
  const { AWS_ENDPOINT_URL_S3, AWS_ENDPOINT_URL, AWS_REGION, AWS_DEFAULT_REGION } = process.env
  return {
    _tag: "S3",
    ...bucket,
    endpoint: endpoint ?? (AWS_ENDPOINT_URL_S3 || AWS_ENDPOINT_URL || undefined),
    region: AWS_REGION || AWS_DEFAULT_REGION || undefined,
  }
}

const settingsOf = (args: Arguments): Server.Settings => {
  const empty = [maxSize, maxAge, serveFlags.maxEntrySize].find((flag) => args.get(flag) === 0)
  if (empty) throw new UserError(`With --${empty.name} 0 the server could keep nothing. Raise it, or leave it out.`)
  const tokens = args.get(serveFlags.tokens)
  return {
    host: args.get(serveFlags.host)?.replace(/^\[(.+)\]$/, "$1") || "127.0.0.1",
    port: args.get(serveFlags.port) ?? 3000,
    storage: storageOf(args),
    tokensFile: tokens === undefined ? undefined : resolve(args, tokens),
    maxEntryBytes: args.get(serveFlags.maxEntrySize) ?? 4 * 2 ** 30,
    clientTimeout: args.get(serveFlags.clientTimeout) ?? 30_000,
    env: process.env,
  }
}

export const serve: Verb = async ({ args, terminal }) => {
  const settings = settingsOf(args)
  const say = (message: string): void => terminal.write("stderr", `gantry: ${message}\n`)
  let requestStop = (): void => {}
  const stop = new Promise<void>((resolve) => (requestStop = resolve))
  const onSignal = (): void => {
    // With no listener left, a second signal ends the process at once.
    process.off("SIGINT", onSignal).off("SIGTERM", onSignal)
    say("Stopping once the requests under way have finished.")
    requestStop()
  }
  const server = await importBeside<typeof Server>("./server/main.js")
  const failure = await server.serve(settings, {
    onListening: (url, location) => {
      process.on("SIGINT", onSignal).on("SIGTERM", onSignal)
      terminal.write("stdout", `Listening on ${url} with entries in ${location}\n`)
      terminal.batch()
    },
    // Lines that nobody reads must not pile up in memory.
    log: (line) => void (terminal.behind() || terminal.write("stdout", line)),
    warn: (message) => void (terminal.behind() || say(message)),
    stop,
  })
  if (failure !== undefined) throw new UserError(failure)
  return 0
}
