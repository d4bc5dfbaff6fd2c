#!/usr/bin/env node
/** The `gantry` command: a replay of the last run if nothing has changed since, and else the CLI, from its bundle. */
import { load } from "@gantry/node/boot/Loader.js"
import * as Replay from "@gantry/node/replay/Replay.js"
import type * as Cli from "./main.js"

const args = process.argv.slice(2)
const attempt = Replay.attempt(args, __dirname)
if (attempt !== "replayed") {
  const cli = load<typeof Cli>(__dirname, "cli.bundle.cjs", (specifier) => import(specifier))
  void cli.main(args, __dirname, attempt)
}
